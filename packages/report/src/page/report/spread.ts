import { axisY, boxX } from "@observablehq/plot";
import { clearingMoves, type Row } from "@stackbench/results/figures";
import { chart, colorScale } from "../chart.ts";
import { choice, controls, hint, section } from "../dom.ts";

const SCALES = ["log", "linear"] as const;
const LABEL_WIDTH = 110;

export function spreadSection(rows: readonly Row[], solvers: readonly string[]): HTMLElement {
  const cleared = rows.filter((row) => clearingMoves(row) !== undefined);
  const plot = chart((width) => ({
    height: Math.max(200, 50 + 44 * solvers.length),
    marginLeft: LABEL_WIDTH,
    marginBottom: 40,
    x: {
      type: SCALES[scale.select.selectedIndex] ?? "log",
      label: "moves",
      grid: true,
      tickFormat: ",",
      ticks: width / 90,
    },
    y: { domain: solvers, label: null, padding: 0.45 },
    color: colorScale(solvers),
    marks: [
      axisY({ lineWidth: 8, textOverflow: "ellipsis-middle", tickSize: 0 }),
      boxX(cleared, { x: "moves", y: "solver", fill: "solver", r: 2 }),
    ],
  }));
  const scale = choice("Scale", SCALES, plot.redraw);
  return section(
    "Spread of moves",
    controls(scale.node),
    plot.node,
    hint("Each box holds the middle half of a solver's cleared cases."),
  );
}
