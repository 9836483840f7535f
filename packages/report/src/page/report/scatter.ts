import { dot } from "@observablehq/plot";
import { clearingMoves, type Row } from "@stackbench/results/figures";
import { chart, colorScale, thinned, thinningNote } from "../chart.ts";
import { choice, controls, hint, section } from "../dom.ts";

export function scatterSection(rows: readonly Row[], solvers: readonly string[]): HTMLElement {
  const recorded = [...new Set(rows.flatMap((row) => Object.keys(row.data)))];
  const caption = hint();
  const plot = chart((width) => {
    const measure = (row: Row): number | undefined =>
      axis.select.selectedIndex === 0 ? row.timeMs : row.data[axis.select.value];
    const isChosen = (row: Row): boolean => only.select.selectedIndex === 0 || row.solver === only.select.value;
    const points = rows.filter(
      (row) => isChosen(row) && clearingMoves(row) !== undefined && measure(row) !== undefined,
    );
    caption.textContent = `A mark is a cleared case.${thinningNote(points.length)}`;
    return {
      height: 250,
      marginLeft: 52,
      marginTop: 28,
      marginBottom: 40,
      inset: 8,
      x: { label: axis.select.value, grid: true, ticks: width / 110 },
      y: { label: "moves", grid: true },
      color: colorScale(solvers),
      symbol: { domain: solvers, legend: solvers.length > 0 },
      marks: [
        dot(thinned(points), { x: measure, y: "moves", stroke: "solver", symbol: "solver", r: 3, title: "case" }),
      ],
    };
  });
  const axis = choice("Against", ["time (ms)", ...recorded], plot.redraw);
  const only = choice("Of", ["all solvers", ...solvers], plot.redraw);
  return section("Moves against time or a recorded number", controls(axis.node, only.node), plot.node, caption);
}
