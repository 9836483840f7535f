// Where the moves went.
import { button, element } from "@stackbench/core/dom";
import { distance } from "../board.ts";
import type { Playback, Walk } from "./playback.ts";
import { formatCount } from "./wording.ts";

const WALKS_SHOWN = 6;

export function listLongestWalks({ walks, game }: Playback, pick: (walk: Walk) => void): HTMLElement {
  const longest = walks.toSorted((one, other) => other.cells.length - one.cells.length).slice(0, WALKS_SHOWN);
  const buttons = longest.map((walk) => button(describeWalk(walk, game.n), () => pick(walk)));
  return element("ol", { className: "walks" }, ...buttons.map((one) => element("li", {}, one)));
}

function describeWalk({ cells }: Walk, n: number): string {
  const moves = cells.length - 1;
  const from = cells[0] as number;
  const to = cells.at(-1) as number;
  const ends = [from, to].map((cell) => `(${Math.floor(cell / n)}, ${cell % n})`).join(" → ");
  const needless = moves - distance(n, from, to);
  const waste = needless > 0 ? `, ${needless.toLocaleString("en-US")} needless` : "";
  return `${formatCount(moves, "move")}: ${ends}${waste}`;
}
