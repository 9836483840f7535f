import { dot, line, text } from "@observablehq/plot";
import { formatCount, formatNumber } from "@stackbench/results/figures";
import type { HistoryPoint } from "../../page-data.ts";
import { chart, solverFrame, thinned } from "../chart.ts";
import { controls, filter, hint, section } from "../dom.ts";

/** `sides` gives each solver the colour and the mark that it has in the other charts. */
export function historySection(history: readonly HistoryPoint[], sides: readonly string[]): HTMLElement {
  const present = [...new Set(history.map(({ solver }) => solver))];
  const solvers = present.every((solver) => sides.includes(solver)) ? sides : present;
  const runs = [...new Set(history.map(({ run }) => run))];
  const plot = chart((width) => {
    const points = history.filter(({ solver }) => only.admits(solver));
    const place = { x: "run", y: "moves" };
    const look = { stroke: "solver", symbol: "solver", r: 4.5, title: describe };
    const failing = points.filter(({ failures }) => failures > 0);
    const failureMark = {
      text: ({ failures }: HistoryPoint) => `✕ ${failures}`,
      fill: "var(--orange)",
      title: describe,
    };
    return {
      ...solverFrame(solvers),
      insetTop: 22,
      insetBottom: 22,
      x: { type: "point", domain: runs, label: null, ticks: thinned(runs, width / 80), tickFormat: shortTime },
      y: { label: "mean moves", grid: true },
      marks: [
        line(points, { ...place, stroke: "solver", z: "solver" }),
        dot(points, { ...place, ...look, filter: "isReported", fill: "solver" }),
        dot(points, { ...place, ...look, filter: ({ isReported }: HistoryPoint) => !isReported, fill: "var(--panel)" }),
        text(
          failing.filter(({ moves }) => moves !== null),
          { ...place, ...failureMark, dy: 14 },
        ),
        text(
          failing.filter(({ moves }) => moves === null),
          { x: "run", frameAnchor: "top", ...failureMark },
        ),
        text(points, { ...place, filter: "isBest", text: () => "★ best", dy: -14, pointerEvents: "none" }),
      ],
    };
  });
  const only = filter("Of", "all solvers", present, plot.redraw);
  return section(
    "History",
    controls(only.node),
    plot.node,
    hint(
      "Filled marks are the runs of this report. ✕ counts failed cases, which the mean leaves out. Runs may differ in cases and budgets; the best is judged on shared ones.",
    ),
  );
}

function shortTime(runId: string): string {
  return runId.replace(/^\d{4}(\d\d)(\d\d)-(\d\d)(\d\d).*/, "$1-$2\n$3:$4");
}

function describe({ runName, solver, moves, cases, failures, isBest }: HistoryPoint): string {
  const facts = [
    `${solver} (${runName}): ${formatNumber(moves, 1)} on ${formatCount(cases, "case")}`,
    failures > 0 && formatCount(failures, "failure"),
    isBest && "its best version",
  ];
  return facts.filter(Boolean).join(", ");
}
