import { dot, line } from "@observablehq/plot";
import { countOf, formatNumber } from "@stackbench/results/figures";
import type { HistoryPoint } from "../../page-data.ts";
import { chart, colorScale, thinned } from "../chart.ts";
import { choice, controls, hint, section } from "../dom.ts";

/** `ranked` gives each solver the colour and the mark that it has in the other charts. */
export function historySection(history: readonly HistoryPoint[], ranked: readonly string[]): HTMLElement {
  const present = new Set(history.map(({ solver }) => solver));
  const solvers = ranked.every((solver) => !present.has(solver)) ? [...present] : ranked;
  const runs = [...new Set(history.map(({ run }) => run))];
  const plot = chart((width) => {
    const points = history.filter(({ solver }) => only.select.selectedIndex === 0 || solver === only.select.value);
    const channels = { x: "run", y: "moves", stroke: "solver" };
    return {
      height: 250,
      marginLeft: 52,
      marginTop: 28,
      marginBottom: 40,
      inset: 8,
      x: { type: "point", domain: runs, label: null, ticks: thinned(runs, width / 80), tickFormat: shortTime },
      y: { label: "mean moves", grid: true },
      color: colorScale(solvers),
      symbol: { domain: solvers, legend: solvers.length > 0 },
      marks: [
        line(points, { ...channels, z: "solver" }),
        dot(points, { ...channels, symbol: "solver", r: 4, title: describe }),
      ],
    };
  });
  const only = choice("Of", ["all solvers", ...solvers], plot.redraw);
  return section(
    "History",
    controls(only.node),
    plot.node,
    hint("The newest stored runs. They may differ in cases and budgets."),
  );
}

function shortTime(runId: string): string {
  return runId.replace(/^\d{4}(\d\d)(\d\d)-(\d\d)(\d\d).*/, "$1-$2\n$3:$4");
}

function describe({ run, solver, moves, cases }: HistoryPoint): string {
  return `${solver}: ${formatNumber(moves, 1)} on ${countOf(cases, "case")}\n${run}`;
}
