import { axisY, boxX } from "@observablehq/plot";
import { clearingMoves, formatNumber, meanOf, type Row } from "@stackbench/results/figures";
import { chart, colorScale } from "../chart.ts";
import { choice, controls, hint, section } from "../dom.ts";

// Solvers differ far more than one solver's cases do, so on a common axis each box would be a sliver.
const AXES = ["moves from the solver's mean", "moves"];
const LABEL_WIDTH = 110;

export function spreadSection(rows: readonly Row[], solvers: readonly string[]): HTMLElement {
  const cleared = rows.filter((row) => clearingMoves(row) !== undefined);
  const movesOf = (solver: string): number[] =>
    cleared.flatMap((row) => (row.solver === solver ? (row.moves ?? []) : []));
  const means = new Map(solvers.map((solver) => [solver, meanOf(movesOf(solver))]));
  const position = (row: Row): number =>
    (row.moves ?? 0) - (axis.select.selectedIndex === 0 ? (means.get(row.solver) ?? 0) : 0);
  const plot = chart((width) => ({
    height: Math.max(240, 50 + 44 * solvers.length),
    marginLeft: LABEL_WIDTH,
    marginBottom: 40,
    x: { label: axis.select.value, grid: true, ticks: width / 110, inset: 8 },
    y: { domain: solvers, label: null, padding: 0.45 },
    color: colorScale(solvers),
    marks: [
      axisY({
        lineWidth: 8,
        textOverflow: "ellipsis-middle",
        tickSize: 0,
        tickFormat: (solver: string) => `${solver}\nmean ${formatNumber(means.get(solver))}`,
      }),
      boxX(cleared, { x: position, y: "solver", fill: "solver", r: 2 }),
    ],
  }));
  const axis = choice("Show", AXES, plot.redraw);
  return section(
    "Spread of moves",
    controls(axis.node),
    plot.node,
    hint("Each box holds the middle half of a solver's cleared cases."),
  );
}
