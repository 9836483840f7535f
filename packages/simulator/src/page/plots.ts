import { setAttributes, svgElement } from "@stackbench/core/dom";
import type { Playback } from "./playback.ts";

const MAX_DEPTH_POINTS = 1000;
const CELL = 19;
/** The counts on a larger board would be too small to read. */
const MAX_LABELLED_SIZE = 28;

export interface DepthPlot {
  node: SVGElement;
  deepest: number;
  update(): void;
}

/** The deck's depth over the ops, with a cursor. A click seeks. */
export function makeDepthPlot(playback: Playback, seek: (position: number) => void): DepthPlot {
  const { depths, ops } = playback;
  const deepest = depths.reduce((one, other) => Math.max(one, other));
  const width = Math.max(1, ops.length);
  const height = Math.max(1, deepest);
  const stride = Math.ceil(depths.length / MAX_DEPTH_POINTS);
  const points = depths.flatMap((depth, op) => (op % stride === 0 ? `${op},${height - depth}` : []));
  const area = svgElement("polygon", { points: [...points, `${ops.length},${height}`].join(" ") });
  const cursor = svgElement("line", { y1: 0, y2: height });
  const frame = { class: "depth", viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: "none" };
  const node = svgElement("svg", frame, area, cursor);
  node.onclick = ({ clientX }) => {
    const box = node.getBoundingClientRect();
    seek((width * (clientX - box.left)) / box.width);
  };
  return { node, deepest, update: () => setAttributes(cursor, { x1: playback.position, x2: playback.position }) };
}

export function drawVisits({ route, game: { n } }: Playback): SVGElement {
  const visits = Array<number>(n * n).fill(0);
  for (const cell of route) visits[cell] = (visits[cell] as number) + 1;
  const most = visits.reduce((one, other) => Math.max(one, other));
  const node = svgElement("svg", { class: "visits", viewBox: `0 0 ${n * CELL} ${n * CELL}` });
  for (const [cell, count] of visits.entries()) {
    const x = (cell % n) * CELL;
    const y = Math.floor(cell / n) * CELL;
    const square = { x, y, width: CELL - 1, height: CELL - 1, opacity: 0.04 + (0.66 * count) / most };
    node.append(svgElement("rect", square, svgElement("title", {}, String(count))));
    if (n <= MAX_LABELLED_SIZE) node.append(svgElement("text", { x: x + CELL / 2, y: y + CELL / 2 }, String(count)));
  }
  return node;
}
