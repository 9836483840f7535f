"""Stacks one card of each pair along a snake through the rows, then fetches the twins."""

import sys

n, *cards = map(int, sys.stdin.read().split())
order = [row * n + (n - 1 - step if row % 2 else step) for row in range(n) for step in range(n)]

# The first card of each pair goes on the deck, in snake order. The twins must then come in reverse.
firsts, twins = {}, {}
for cell in order:
    (twins if cards[cell] in firsts else firsts)[cards[cell]] = cell

ops, position = [], 0
for cell in [*firsts.values(), *(twins[label] for label in reversed(firsts))]:
    down, right = cell // n - position // n, cell % n - position % n
    ops += "D" * down + "U" * -down + "R" * right + "L" * -right + "Z"
    position = cell

print("\n".join(ops))
print(f"[DATA] deepest = {len(firsts)}", file=sys.stderr)
