import { setAttributes, svgElement } from "@stackbench/core/dom";
import { EMPTY } from "../simulator.ts";
import type { Playback, Walk } from "./playback.ts";

const CELL = 30;
const RULER = 22;
/** The whole route drifts this far across the cells from start to end, so that its passes lie apart. */
const ROUTE_DRIFT = 20;
const ROUTE_PARTS = 24;

/** One for each part of the route, from blue through green to red. */
export const ROUTE_COLORS = Array.from({ length: ROUTE_PARTS }, (_, part) => {
  const hue = 290 - (270 * part) / (ROUTE_PARTS - 1);
  return `oklch(64% 0.18 ${hue})`;
});

export interface Overlay {
  showsRoute: boolean;
  /** A walk to pick out. */
  walk: Walk | undefined;
}

/** Each kind of card differs in shape or fill, and not only in colour. */
export function makeBoardView(playback: Playback): { node: SVGElement; update(overlay: Overlay): void } {
  const { n } = playback.game;
  const cards = playback.game.cells.map((_, cell) => makeCard(findCenter(cell, n)));
  const route = makeRoute(playback);
  const trail = svgElement("polyline", { class: "trail" });
  const picked = svgElement("polyline", { class: "picked" });
  const player = svgElement("circle", { class: "player", r: 15 });
  const size = n * CELL + RULER + 3;
  const viewBox = `${-RULER} ${-RULER} ${size} ${size}`;
  const node = svgElement("svg", { class: "board", viewBox, role: "img", "aria-label": "The board" });
  node.append(drawRuler(n), ...cards.map((card) => card.node), route.node, trail, picked, player);

  const drawLine = (line: SVGElement, cells: readonly number[]): void => {
    const points = cells.map((cell) => findCenter(cell, n)).map(({ x, y }) => `${x},${y}`);
    line.setAttribute("points", points.join(" "));
  };
  const update = ({ showsRoute, walk }: Overlay): void => {
    const { game, parked, twinCell, atEnd, verdict } = playback;
    const isLeft = atEnd && verdict.status === "PARTIAL";
    for (const [cell, card] of cards.entries()) {
      const marks = [parked.has(cell) && "parked", isLeft && "left", !isLeft && cell === twinCell && "twin"];
      card.show(game.cells[cell] as number, marks.filter(Boolean).join(" "));
    }
    node.classList.toggle("with-route", showsRoute);
    route.update(showsRoute);
    drawLine(trail, walk ? [] : playback.trail);
    drawLine(picked, walk ? walk.cells : []);
    const { x, y } = findCenter(game.cell, n);
    const isAtFault = atEnd && verdict.status === "WA";
    setAttributes(player, { cx: x, cy: y, class: isAtFault ? "player at-fault" : "player" });
  };
  return { node, update };
}

function findCenter(cell: number, n: number): { x: number; y: number } {
  return { x: ((cell % n) + 0.5) * CELL, y: (Math.floor(cell / n) + 0.5) * CELL };
}

function makeCard({ x, y }: { x: number; y: number }): { node: SVGElement; show(label: number, marks: string): void } {
  const text = svgElement("text");
  const face = svgElement("rect", { x: -13.5, y: -13.5, width: 27, height: 27 });
  const node = svgElement("g", { transform: `translate(${x} ${y})` }, face, text);
  let shown: string | undefined;
  const show = (label: number, marks: string): void => {
    if (shown === `${label} ${marks}`) return;
    shown = `${label} ${marks}`;
    node.setAttribute("class", label === EMPTY ? "empty" : `card ${marks}`);
    text.textContent = label === EMPTY ? "" : String(label);
  };
  return { node, show };
}

function drawRuler(n: number): SVGElement {
  const ruler = svgElement("g", { class: "ruler" });
  for (let index = 0; index < n; index++) {
    const middle = (index + 0.5) * CELL;
    ruler.append(svgElement("text", { x: middle, y: -RULER / 2 }, String(index)));
    ruler.append(svgElement("text", { x: -RULER / 2, y: middle }, String(index)));
  }
  return ruler;
}

/** The colour tells when a part was walked, and the part that the player is on is drawn thick. */
function makeRoute(playback: Playback): { node: SVGElement; update(isShown: boolean): void } {
  const { route, game } = playback;
  const points = route.map((cell, index) => {
    const { x, y } = findCenter(cell, game.n);
    const drift = ROUTE_DRIFT * (index / route.length - 0.5);
    return `${x + drift},${y + drift}`;
  });
  const findStart = (part: number): number => Math.round((part * (route.length - 1)) / ROUTE_PARTS);
  const parts = ROUTE_COLORS.map((color, part) => {
    const own = points.slice(findStart(part), findStart(part + 1) + 1);
    return svgElement("polyline", { points: own.join(" "), style: `stroke: ${color}` });
  });
  const node = svgElement("g", { class: "route" }, ...parts);
  const update = (isShown: boolean): void => {
    node.style.display = isShown ? "" : "none";
    const present = parts.findLastIndex((_, part) => findStart(part) <= playback.game.moves);
    for (const [part, line] of parts.entries()) line.classList.toggle("near", part === present);
  };
  return { node, update };
}
