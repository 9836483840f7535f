import { dot, line } from "@observablehq/plot";
import { countOf, formatNumber } from "@stackbench/results/figures";
import type { HistoryPoint } from "../../page-data.ts";
import { chart, solverFrame, thinned } from "../chart.ts";
import { controls, filter, hint, section } from "../dom.ts";

/** `ranked` gives each solver the colour and the mark that it has in the other charts. */
export function historySection(history: readonly HistoryPoint[], ranked: readonly string[]): HTMLElement {
  const present = new Set(history.map(({ solver }) => solver));
  const solvers = ranked.every((solver) => !present.has(solver)) ? [...present] : ranked;
  const runs = [...new Set(history.map(({ run }) => run))];
  const plot = chart((width) => {
    const points = history.filter(({ solver }) => only.admits(solver));
    const channels = { x: "run", y: "moves", stroke: "solver" };
    return {
      ...solverFrame(solvers),
      x: { type: "point", domain: runs, label: null, ticks: thinned(runs, width / 80), tickFormat: shortTime },
      y: { label: "mean moves", grid: true },
      marks: [
        line(points, { ...channels, z: "solver" }),
        dot(points, { ...channels, symbol: "solver", r: 4, title: describe }),
      ],
    };
  });
  const only = filter("Of", "all solvers", solvers, plot.redraw);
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
