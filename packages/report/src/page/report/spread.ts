import { axisY, boxX } from "@observablehq/plot";
import { average, formatNumber, groupBy } from "@stackbench/results/figures";
import type { PageRow } from "../../page-data.ts";
import { caseDots, chart, colorScale } from "../chart.ts";
import { choice, controls, hint, section } from "../dom.ts";

// Where solvers differ far more than one solver's cases do, only centred boxes are more than slivers.
const AXES = ["moves", "moves from the solver's mean"];
const LABEL_WIDTH = 150;
const WORST_AND_BEST = 5;

export function spreadSection(
  cleared: readonly PageRow[],
  sides: readonly string[],
  open: (row: PageRow) => void,
): HTMLElement {
  const inferMoves = ({ moves = 0 }: PageRow): number => moves;
  const sorted = groupBy(
    cleared.toSorted((one, other) => inferMoves(one) - inferMoves(other)),
    (row) => row.solver,
  );
  const means = new Map([...sorted].map(([side, own]) => [side, average(own.map(inferMoves))]));
  const extremes = [...sorted.values()].flatMap((own) => [
    ...own.slice(0, WORST_AND_BEST),
    ...own.slice(-WORST_AND_BEST),
  ]);
  const position = (row: PageRow): number =>
    inferMoves(row) - (axis.select.selectedIndex === 0 ? 0 : (means.get(row.solver) ?? 0));
  const plot = chart((width) => ({
    height: Math.max(240, 50 + 44 * sides.length),
    marginLeft: LABEL_WIDTH,
    marginBottom: 40,
    x: { label: axis.select.value, grid: true, ticks: width / 110, inset: 8 },
    y: { domain: sides, label: null, padding: 0.45 },
    color: colorScale(sides),
    marks: [
      axisY({
        lineWidth: 10,
        textOverflow: "ellipsis-middle",
        tickSize: 0,
        tickFormat: (side: string) => `${side}\nmean ${formatNumber(means.get(side))}`,
      }),
      boxX(cleared, { x: position, y: "solver", fill: "solver", r: 0 }),
      caseDots(extremes, position, open, { x: position, y: "solver", title: "case" }),
    ],
  }));
  const axis = choice("Show", AXES, plot.redraw);
  return section(
    "Spread of moves",
    controls(axis.node),
    plot.node,
    hint(
      "A box holds the middle half of the cleared cases. The dots are the best and the worst: click one to open it.",
    ),
  );
}
