// Clears one pair at a time. The parameter `reach` weighs the walk to the twin against the walk to the card.
#include <cstdlib>
#include <iostream>
#include <vector>

int n, position = 0, moves = 0;

int distance(int from, int to) { return std::abs(from / n - to / n) + std::abs(from % n - to % n); }

void take(int cell) {
  moves += distance(position, cell);
  for (; position / n < cell / n; position += n) std::cout << "D\n";
  for (; position / n > cell / n; position -= n) std::cout << "U\n";
  for (; position < cell; position++) std::cout << "R\n";
  for (; position > cell; position--) std::cout << "L\n";
  std::cout << "Z\n";
}

int main() {
  std::ios::sync_with_stdio(false);
  const char* setting = std::getenv("reach");
  const double reach = setting ? std::atof(setting) : 0;
  std::cin >> n;
  std::vector<int> twin(n * n), firstCell(n * n / 2, -1);
  for (int cell = 0, label; cell < n * n && std::cin >> label; cell++) {
    if (firstCell[label] < 0) firstCell[label] = cell;
    twin[cell] = firstCell[label];
    twin[firstCell[label]] = cell;
  }
  std::vector<bool> gone(n * n);
  const auto cost = [&](int cell) { return distance(position, cell) + reach * distance(cell, twin[cell]); };
  for (int pair = 0; pair < n * n / 2; pair++) {
    int best = -1;
    for (int cell = 0; cell < n * n; cell++) {
      if (!gone[cell] && (best < 0 || cost(cell) < cost(best))) best = cell;
    }
    take(best);
    take(twin[best]);
    gone[best] = gone[twin[best]] = true;
  }
  std::cerr << "[DATA] walked = " << moves << "\n";
}
