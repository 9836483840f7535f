import { areaY, cell, lineY, ruleY, text } from "@observablehq/plot";
import { chart, thinned } from "../chart.ts";
import { element } from "../dom.ts";
import type { Playback } from "./playback.ts";

const SMALLEST_LABELLED_CELL = 13;

/** The deck's depth over the ops, with a cursor. A click seeks. */
export function depthPlot(playback: Playback, seek: (position: number) => void): { node: HTMLElement; update(): void } {
  const points = thinned(playback.depths.map((depth, op) => ({ op, depth })));
  const cursor = element("div", { className: "cursor" });
  const update = (): void => {
    cursor.style.left = `${plot.current()?.scale("x")?.apply(playback.position) ?? 0}px`;
  };
  const plot = chart(
    (width) => ({
      height: 130,
      marginTop: 10,
      marginLeft: 34,
      x: { label: null, domain: [0, Math.max(1, playback.ops.length)], ticks: width / 80 },
      y: { label: null, grid: true, ticks: 3, tickFormat: (depth: number) => (depth % 1 ? "" : String(depth)) },
      marks: [
        areaY(points, { x: "op", y: "depth", fill: "var(--blue)", fillOpacity: 0.2 }),
        lineY(points, { x: "op", y: "depth", stroke: "var(--blue)" }),
        ruleY([0]),
      ],
    }),
    update,
  );
  const node = element("div", { className: "depth" }, plot.node, cursor);
  node.onclick = ({ clientX }) =>
    seek(
      plot
        .current()
        ?.scale("x")
        ?.invert?.(clientX - node.getBoundingClientRect().left) ?? 0,
    );
  return { node, update };
}

export function visitMap({ route, game: { n } }: Playback): HTMLElement {
  const visits = Array<number>(n * n).fill(0);
  for (const place of route) visits[place] = (visits[place] ?? 0) + 1;
  const cells = visits.map((count, index) => ({ row: Math.floor(index / n), column: index % n, count }));
  const most = visits.reduce((one, other) => Math.max(one, other), 1);
  const place = { x: "column", y: "row" };
  const { node } = chart((width) => ({
    height: width,
    margin: 0,
    axis: null,
    padding: 0.06,
    opacity: { domain: [0, most], range: [0.04, 0.7] },
    marks: [
      cell(cells, { ...place, fill: "var(--blue)", fillOpacity: "count", title: "count" }),
      width / n >= SMALLEST_LABELLED_CELL ? text(cells, { ...place, text: "count", fontSize: 9 }) : null,
    ],
  }));
  node.classList.add("visits");
  return node;
}
