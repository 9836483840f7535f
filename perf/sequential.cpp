// The built-in `sequential` as a native program, for the shell loop that the harness is compared with.
#include <cstdio>
#include <string>
#include <vector>

int main() {
  int n = 0, position = 0;
  if (std::scanf("%d", &n) != 1) return 1;
  std::vector<std::vector<int>> cellsOf(n * n / 2);
  for (int cell = 0, label; cell < n * n && std::scanf("%d", &label) == 1; cell++) cellsOf[label].push_back(cell);
  std::string ops;
  for (const auto& cells : cellsOf) {
    for (const int cell : cells) {
      for (; position / n < cell / n; position += n) ops += "D\n";
      for (; position / n > cell / n; position -= n) ops += "U\n";
      for (; position < cell; position++) ops += "R\n";
      for (; position > cell; position--) ops += "L\n";
      ops += "Z\n";
    }
  }
  std::fputs(ops.c_str(), stdout);
}
