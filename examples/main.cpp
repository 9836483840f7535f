// Clears one pair at a time, mostly the nearest. It tries random orders until the budget is spent.
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <random>
#include <string>
#include <vector>
using namespace std;

// Parameters and the budget come as environment variables. On the judge there are none, so the defaults apply.
double param(const char* name, double usual) {
  const char* text = getenv(name);
  return text ? atof(text) : usual;
}

const auto startedAt = chrono::steady_clock::now();
const double budgetMs = param("STACKBENCH_BUDGET_MS", 1900), budgetSteps = param("STACKBENCH_STEPS", -1);
const double noise = param("noise", 2), mostTries = param("tries", 200);
mt19937 generator(param("STACKBENCH_REPEAT", 0));

bool withinBudget(long steps) {
  if (budgetSteps >= 0) return steps < budgetSteps;
  return chrono::duration<double, milli>(chrono::steady_clock::now() - startedAt).count() < budgetMs;
}

int n;
vector<int> twinOf;

int distanceOf(int from, int to) { return abs(from / n - to / n) + abs(from % n - to % n); }

string walk(int from, int to) {
  const int down = to / n - from / n, right = to % n - from % n;
  return string(abs(down), down < 0 ? 'U' : 'D') + string(abs(right), right < 0 ? 'L' : 'R');
}

string clearBoard() {
  vector<bool> gone(n * n);
  string ops;
  for (int pairs = 0, position = 0; pairs < n * n / 2; pairs++) {
    int card = 0;
    double least = 1e18;
    for (int cell = 0; cell < n * n; cell++) {
      if (gone[cell]) continue;
      const double cost = distanceOf(position, cell) + noise * (generator() / 4294967296.0);
      if (cost < least) least = cost, card = cell;
    }
    ops += walk(position, card) + 'Z' + walk(card, twinOf[card]) + 'Z';
    position = twinOf[card];
    gone[card] = gone[position] = true;
  }
  return ops;
}

int main() {
  cin >> n;
  twinOf.resize(n * n);
  vector<int> firstCell(n * n / 2, -1);
  for (int cell = 0, label; cell < n * n && cin >> label; cell++) {
    if (firstCell[label] < 0) firstCell[label] = cell;
    twinOf[cell] = firstCell[label];
    twinOf[firstCell[label]] = cell;
  }
  string best = clearBoard();
  long tries = 1;
  for (; tries < mostTries && withinBudget(tries - 1); tries++) {
    const string ops = clearBoard();
    if (ops.size() < best.size()) best = ops;
  }
  for (const char op : best) cout << op << '\n';
  cerr << "[DATA] tries = " << tries << '\n';
}
