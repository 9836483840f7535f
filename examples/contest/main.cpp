// The frame of a solver. It prints no answer yet: fill in the three places that say TODO.
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <random>
#include <string>
using namespace std;

// Parameters and the budget come as environment variables. On the judge there are none, so the defaults apply.
double param(const char* name, double usual) {
  const char* text = getenv(name);
  return text ? atof(text) : usual;
}

const auto startedAt = chrono::steady_clock::now();
const double budgetMs = param("STACKBENCH_BUDGET_MS", 1900), budgetSteps = param("STACKBENCH_STEPS", -1);
const double maxTries = param("tries", 1000);
mt19937 generator(param("STACKBENCH_REPEAT", 0));

bool withinBudget(long steps) {
  if (budgetSteps >= 0) return steps < budgetSteps;
  return chrono::duration<double, milli>(chrono::steady_clock::now() - startedAt).count() < budgetMs;
}

int main() {
  // TODO: read the input. In an interactive round it does not end, so read only what has been sent.
  string firstLine;
  getline(cin, firstLine);

  long tries = 0;
  for (; tries < maxTries && withinBudget(tries); tries++) {
    // TODO: improve the answer.
  }

  // TODO: print the answer. In an interactive round, flush after each line, as endl does.
  cerr << "[DATA] tries = " << tries << endl;
}
