// Where the moves went.

import { formatCount, formatNumber } from "@stackbench/results/figures";
import { distance } from "@stackbench/simulator";
import { button, element } from "../dom.ts";
import type { Playback, Walk } from "./playback.ts";

const WALKS_SHOWN = 6;

export function longestWalks({ walks, game: { n } }: Playback, pick: (walk: Walk) => void): HTMLElement {
  const longest = walks.toSorted((one, other) => other.cells.length - one.cells.length).slice(0, WALKS_SHOWN);
  const items = longest.map((walk) => {
    const [moves, from = 0, to = 0] = [walk.cells.length - 1, walk.cells[0], walk.cells.at(-1)];
    const ends = [from, to].map((cell) => `(${Math.floor(cell / n)}, ${cell % n})`).join(" → ");
    const needless = moves - distance(n, from, to);
    const text = `${formatCount(moves, "move")}: ${ends}${needless > 0 ? `, ${formatNumber(needless)} needless` : ""}`;
    return element(
      "li",
      {},
      button(text, () => pick(walk)),
    );
  });
  return element("ol", { className: "walks" }, ...items);
}
