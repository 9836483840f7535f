import { rect, ruleY } from "@observablehq/plot";
import type { Objective } from "@stackbench/core";
import { type Estimate, estimate, formatChange, formatCount, groupBy } from "@stackbench/results/figures";
import type { PageRow } from "../../page-data.ts";
import { caseDots, chart, dotsNote } from "../chart.ts";
import { choice, controls, element, hint, section } from "../dom.ts";
import type { Comparison } from "./comparison.ts";
import type { Measure } from "./measures.ts";

const GROUPS = 4;

interface Point {
  row: PageRow;
  x: number;
  moves: number;
}

interface Group extends Estimate {
  from: number;
  to: number;
  count: number;
}

export function pairedSection(
  comparison: Comparison,
  measures: readonly Measure[],
  open: (row: PageRow) => void,
): HTMLElement {
  let points: Point[] = [];
  let groups: Group[] = [];
  const measure = (): Measure | undefined => measures[grouping.select.selectedIndex - 1];
  const plot = chart((width) => {
    const span = (points.at(-1)?.x ?? 0) - (points[0]?.x ?? 0);
    // A group of one value would have no width.
    const padding = (span || 1) / 100;
    const across = { x1: ({ from }: Group) => from - padding, x2: ({ to }: Group) => to + padding };
    const bound =
      (sign: number) =>
      ({ mean, margin = 0 }: Group): number =>
        mean + sign * margin;
    return {
      height: 230,
      marginLeft: 52,
      marginTop: 28,
      marginBottom: 40,
      x: { label: measure()?.name ?? "cases, from best to worst", ticks: measure() ? width / 110 : [], inset: 6 },
      y: { label: "more moves than the other", grid: true, nice: true },
      marks: [
        rect(groups, { ...across, y1: bound(-1), y2: bound(1), fill: "var(--blue)", fillOpacity: 0.18 }),
        ruleY([0]),
        // Keeps the scale a move high when every difference is 0.
        ruleY([-1, 1], { stroke: "none" }),
        ruleY(groups, { ...across, y: "mean", stroke: "var(--blue)", strokeDasharray: "5 3" }),
        caseDots(
          points,
          ({ moves }) => moves,
          ({ row }) => open(row),
          {
            x: "x",
            y: "moves",
            fill: "currentColor",
            title: ({ row, moves }: Point) => `${row.case}: ${moves}`,
          },
        ),
      ],
    };
  });
  const [list, caption] = [element("ul", { className: "groups" }), hint()];
  const update = (): void => {
    points = pointsOf(comparison, measure());
    groups = groupsOf(points, measure() ? GROUPS : 1, comparison.objective);
    list.replaceChildren(
      ...(measure() ? groups.map((group) => element("li", {}, describe(group, comparison.objective))) : []),
    );
    caption.textContent = `A band is the 95% interval of a mean. ${dotsNote(points.length)}`;
    plot.redraw();
  };
  const grouping = choice("Group by", ["nothing", ...measures.map(({ name }) => name)], update);
  comparison.follow(update);
  return section("Paired differences", controls(grouping.node), plot.node, list, caption);
}

/** From left to right: by the measure, or else by rank. */
function pointsOf({ pairs }: Comparison, measure: Measure | undefined): Point[] {
  return pairs
    .flatMap(({ after, difference }) => (difference === undefined ? [] : { row: after, moves: difference }))
    .sort((one, other) => one.moves - other.moves)
    .flatMap((point, rank) => {
      const x = measure ? measure.of(point.row) : rank;
      return x === undefined ? [] : { ...point, x };
    })
    .sort((one, other) => one.x - other.x);
}

/** One for each value if there are few, or else of about equal size. Equal values stay together. */
function groupsOf(points: readonly Point[], most: number, objective: Objective): Group[] {
  const values = [...groupBy(points, ({ x }) => String(x)).values()];
  const groups: Point[][] = [];
  let seen = 0;
  for (const [index, alike] of values.entries()) {
    const group = values.length <= most ? index : Math.floor((most * seen) / points.length);
    groups[group] ??= [];
    for (const point of alike) groups[group].push(point);
    seen += alike.length;
  }
  return groups.flatMap((own) => {
    const change = estimate(
      own.map(({ moves }) => moves),
      objective,
    );
    return change ? { ...change, from: own[0]?.x ?? 0, to: own.at(-1)?.x ?? 0, count: own.length } : [];
  });
}

function describe(group: Group, objective: Objective): string {
  const range = [...new Set([group.from, group.to])].map((end) => Number(end.toPrecision(6))).join(" to ");
  return `${range}: ${formatChange(group, objective)} ${objective.unit} on ${formatCount(group.count, "case")}`;
}
