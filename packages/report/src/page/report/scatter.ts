import type { PageRow } from "../../page-data.ts";
import { caseDots, chart, dotsNote, solverFrame } from "../chart.ts";
import { choice, controls, filter, hint, section } from "../dom.ts";
import type { Measure } from "./measures.ts";

export function scatterSection(
  cleared: readonly PageRow[],
  sides: readonly string[],
  measures: readonly Measure[],
  open: (row: PageRow) => void,
): HTMLElement {
  const caption = hint();
  const plot = chart((width) => {
    const measure = measures[axis.select.selectedIndex] as Measure;
    const points = cleared.filter((row) => only.admits(row.solver) && measure.of(row) !== undefined);
    caption.textContent = `Cleared cases only. ${dotsNote(points.length)}`;
    const channels = { x: measure.of, y: "moves", stroke: "solver", symbol: "solver", title: "case" };
    return {
      ...solverFrame(sides),
      x: { label: measure.name, grid: true, ticks: width / 110 },
      y: { label: "moves", grid: true },
      marks: [caseDots(points, ({ moves = 0 }) => moves, open, channels)],
    };
  });
  const axis = choice(
    "Against",
    measures.map(({ name }) => name),
    plot.redraw,
  );
  const only = filter("Of", "all solvers", sides, plot.redraw);
  return section("Moves against a feature or a recorded number", controls(axis.node, only.node), plot.node, caption);
}
