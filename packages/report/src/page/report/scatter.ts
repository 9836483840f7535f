import { controls, hint } from "@stackbench/core/dom";
import type { PageRow } from "../../shared/page-data.ts";
import { describeDots, drawCaseDots, makeAxis, makeChart, makeSolverFrame } from "../parts/chart.ts";
import { Selector } from "../parts/choices.ts";
import { section } from "../parts/section.ts";
import { chooseScale, type Measure, makeRelativeOutcome, makeValueOutcome, type Outcome } from "./measures.ts";
import type { ReportState } from "./state.ts";

export function makeScatterSection(state: ReportState, open: (row: PageRow) => void): HTMLElement {
  const { objective } = state;
  const value = makeValueOutcome(objective);
  const outcomes = objective.lossField ? [value] : [value, makeRelativeOutcome(objective)];
  const caption = hint();
  const chart = makeChart((width) => {
    const measure = state.measures[across.index] as Measure;
    const outcome = outcomes[upward.index] as Outcome;
    const { name, read } = outcome;
    const rows = state.cleared.filter((row) => solver.admits(row.solver) && measure.read(row) !== undefined);
    caption.textContent = `Cleared cases only. ${describeDots(rows.length)}`;
    const channels = { x: measure.read, y: read, stroke: "solver", symbol: "solver", title: "case" };
    return {
      ...makeSolverFrame(state.data.sides),
      x: { ...makeAxis(measure.name), ticks: width / 110 },
      y: makeAxis(name, chooseScale(outcome, rows)),
      marks: [drawCaseDots(rows, read, open, channels)],
    };
  });
  const upward = new Selector("Plot", "y", chart.redraw).setOptions(outcomes.map(({ name }) => name));
  const across = new Selector("Against", "x", chart.redraw);
  const solver = new Selector("Of", "plotted", chart.redraw);
  upward.node.hidden = outcomes.length === 1;
  state.follow(() => {
    across.setOptions(state.measures.map(({ name }) => name));
    solver.setOptions(["all solvers", ...state.data.sides]);
    chart.redrawWhenSeen();
  });
  const subject = value.name.charAt(0).toUpperCase() + value.name.slice(1);
  const choices = controls(upward.node, across.node, solver.node);
  return section(`${subject} against a feature or a recorded number`, choices, chart.node, caption);
}
