"""Clears one pair at a time, mostly the nearest. It tries random orders until the budget is spent."""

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
NOISE, MOST_TRIES = param("noise", 2), param("tries", 20)
random.seed(int(param("STACKBENCH_REPEAT", 0)))


def within_budget(steps):
    if BUDGET_STEPS >= 0:
        return steps < BUDGET_STEPS
    return (time.monotonic() - STARTED_AT) * 1000 < BUDGET_MS - MARGIN_MS


def walk(start, end):
    down, right = end[0] - start[0], end[1] - start[1]
    return "D" * down + "U" * -down + "R" * right + "L" * -right


def clear_board(twin_of):
    left, ops, (row, column) = dict(twin_of), "", (0, 0)
    while left:
        card = min(left, key=lambda cell: abs(cell[0] - row) + abs(cell[1] - column) + NOISE * random.random())
        twin = left.pop(card)
        del left[twin]
        ops += walk((row, column), card) + "Z" + walk(card, twin) + "Z"
        row, column = twin
    return ops


def main():
    n, *cards = map(int, sys.stdin.read().split())
    first_cell, twin_of = {}, {}
    for index, label in enumerate(cards):
        cell = divmod(index, n)
        twin = first_cell.setdefault(label, cell)
        twin_of[cell], twin_of[twin] = twin, cell

    best, tries = clear_board(twin_of), 1
    while tries < MOST_TRIES and within_budget(tries - 1):
        best = min(best, clear_board(twin_of), key=len)
        tries += 1
    print("\n".join(best))
    print(f"[DATA] tries = {tries}", file=sys.stderr)


main()
