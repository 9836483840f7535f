#include <cstdio>
#include <walk.hpp>
int main() { puts(WALK); }
