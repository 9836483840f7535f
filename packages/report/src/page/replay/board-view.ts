import { EMPTY } from "@stackbench/core";
import { setAttributes, svgElement } from "../dom.ts";
import type { Playback } from "./playback.ts";

const CELL = 30;

/** Each kind of card differs in shape or fill, and not only in colour. */
export function boardView(playback: Playback): { node: SVGElement; update(): void } {
  const { n } = playback.game;
  const xOf = (cell: number): number => ((cell % n) + 0.5) * CELL;
  const yOf = (cell: number): number => (Math.floor(cell / n) + 0.5) * CELL;
  const cards = playback.game.cells.map((_, cell) => {
    const label = svgElement("text");
    const face = svgElement("rect", { x: -13.5, y: -13.5, width: 27, height: 27 });
    return {
      label,
      shown: "",
      node: svgElement("g", { transform: `translate(${xOf(cell)} ${yOf(cell)})` }, face, label),
    };
  });
  const trail = svgElement("polyline", { class: "trail" });
  const player = svgElement("circle", { class: "player", r: 15 });
  const viewBox = `-3 -3 ${n * CELL + 6} ${n * CELL + 6}`;
  const node = svgElement("svg", { class: "board", viewBox, role: "img", "aria-label": "The board" });
  node.append(...cards.map((card) => card.node), trail, player);

  const update = (): void => {
    const { game, parked, twinCell } = playback;
    for (const [cell, card] of cards.entries()) {
      const label = game.cells[cell] ?? EMPTY;
      const kind =
        label === EMPTY ? "empty" : `card${parked.has(cell) ? " parked" : ""}${cell === twinCell ? " twin" : ""}`;
      if (card.shown === kind + label) continue;
      card.shown = kind + label;
      card.node.setAttribute("class", kind);
      card.label.textContent = label === EMPTY ? "" : String(label);
    }
    trail.setAttribute("points", playback.trail.map((cell) => `${xOf(cell)},${yOf(cell)}`).join(" "));
    setAttributes(player, { cx: xOf(game.cell), cy: yOf(game.cell) });
  };
  return { node, update };
}
