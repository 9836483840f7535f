import { EMPTY } from "@stackbench/simulator";
import { setAttributes, svgElement } from "../dom.ts";
import type { Playback, Walk } from "./playback.ts";

const CELL = 30;
const RULER = 22;
/** The whole route drifts this far across the cells from start to end, so that its passes lie apart. */
const ROUTE_DRIFT = 20;

export interface Overlay {
  showsRoute: boolean;
  /** A walk to pick out. */
  walk: Walk | undefined;
}

/** Each kind of card differs in shape or fill, and not only in colour. */
export function boardView(playback: Playback): { node: SVGElement; update(overlay: Overlay): void } {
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
  const pointsOf = (cells: readonly number[], drift = 0): string =>
    cells
      .map((cell, index) => [xOf(cell), yOf(cell)].map((middle) => middle + drift * (index / cells.length - 0.5)))
      .join(" ");
  const numbers = Array.from({ length: n }, (_, index) => [
    svgElement("text", { x: xOf(index), y: -RULER / 2 }, String(index)),
    svgElement("text", { x: -RULER / 2, y: yOf(index * n) }, String(index)),
  ]);
  const route = svgElement("polyline", { class: "route", points: pointsOf(playback.route, ROUTE_DRIFT) });
  const trail = svgElement("polyline", { class: "trail" });
  const picked = svgElement("polyline", { class: "picked" });
  const player = svgElement("circle", { class: "player", r: 15 });
  const viewBox = `${-RULER} ${-RULER} ${n * CELL + RULER + 3} ${n * CELL + RULER + 3}`;
  const node = svgElement("svg", { class: "board", viewBox, role: "img", "aria-label": "The board" });
  node.append(svgElement("g", { class: "ruler" }, ...numbers.flat()), ...cards.map((card) => card.node));
  node.append(route, trail, picked, player);

  const update = ({ showsRoute, walk }: Overlay): void => {
    const { game, parked, twinCell, atEnd, verdict } = playback;
    const isLeft = atEnd && verdict.status === "PARTIAL";
    for (const [cell, card] of cards.entries()) {
      const label = game.cells[cell] ?? EMPTY;
      const marks = [parked.has(cell) && "parked", isLeft ? "left" : cell === twinCell && "twin"];
      const kind = label === EMPTY ? "empty" : ["card", ...marks.filter(Boolean)].join(" ");
      if (card.shown === kind + label) continue;
      card.shown = kind + label;
      card.node.setAttribute("class", kind);
      card.label.textContent = label === EMPTY ? "" : String(label);
    }
    route.style.display = showsRoute ? "" : "none";
    trail.setAttribute("points", pointsOf(walk ? [] : playback.trail));
    picked.setAttribute("points", pointsOf(walk?.cells ?? []));
    const isAtFault = atEnd && verdict.status === "WA";
    setAttributes(player, { cx: xOf(game.cell), cy: yOf(game.cell), class: isAtFault ? "player at-fault" : "player" });
  };
  return { node, update };
}
