import { dot } from "@observablehq/plot";
import { clearingMoves, type Row } from "@stackbench/results/figures";
import { chart, solverFrame, thinned, thinningNote } from "../chart.ts";
import { choice, controls, filter, hint, section } from "../dom.ts";

export function scatterSection(rows: readonly Row[], solvers: readonly string[]): HTMLElement {
  const recorded = [...new Set(rows.flatMap((row) => Object.keys(row.data)))];
  const caption = hint();
  const plot = chart((width) => {
    const measure = (row: Row): number | undefined =>
      axis.select.selectedIndex === 0 ? row.timeMs : row.data[axis.select.value];
    const points = rows.filter(
      (row) => only.admits(row.solver) && clearingMoves(row) !== undefined && measure(row) !== undefined,
    );
    caption.textContent = `A mark is a cleared case.${thinningNote(points.length)}`;
    return {
      ...solverFrame(solvers),
      x: { label: axis.select.value, grid: true, ticks: width / 110 },
      y: { label: "moves", grid: true },
      marks: [
        dot(thinned(points), { x: measure, y: "moves", stroke: "solver", symbol: "solver", r: 3, title: "case" }),
      ],
    };
  });
  const axis = choice("Against", ["time (ms)", ...recorded], plot.redraw);
  const only = filter("Of", "all solvers", solvers, plot.redraw);
  return section("Moves against time or a recorded number", controls(axis.node, only.node), plot.node, caption);
}
