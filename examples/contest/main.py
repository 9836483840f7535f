"""The frame of a solver. It prints no answer yet: fill in the three places that say TODO."""

import os
import random
import sys
import time

STARTED_AT = time.monotonic()
# The interpreter's own start counts too, and so does the last try.
MARGIN_MS = 100


def param(name, usual):
    """Parameters and the budget come as environment variables. On the judge there are none."""
    return float(os.environ.get(name, usual))


BUDGET_MS, BUDGET_STEPS = param("STACKBENCH_BUDGET_MS", 1900), param("STACKBENCH_STEPS", -1)
MAX_TRIES = param("tries", 1000)
random.seed(int(param("STACKBENCH_REPEAT", 0)))


def within_budget(steps):
    if BUDGET_STEPS >= 0:
        return steps < BUDGET_STEPS
    return (time.monotonic() - STARTED_AT) * 1000 < BUDGET_MS - MARGIN_MS


def main():
    # TODO: read the input. In an interactive round it does not end, so read only what has been sent.
    first_line = sys.stdin.readline()

    tries = 0
    while tries < MAX_TRIES and within_budget(tries):
        # TODO: improve the answer.
        tries += 1

    # TODO: print the answer. In an interactive round, print with flush=True.
    print(f"[DATA] tries = {tries}", file=sys.stderr)


main()
