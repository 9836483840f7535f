#define WALK "R"
