import { dot, rect, ruleY } from "@observablehq/plot";
import {
  changeOf,
  countOf,
  type Estimate,
  estimate,
  formatChange,
  pairCases,
  type Row,
  signOf,
} from "@stackbench/results/figures";
import { chart, thinned, thinningNote } from "../chart.ts";
import { choice, controls, element, hint, section } from "../dom.ts";

interface Difference {
  case: string;
  moves: number;
  rank: number;
}

const VERDICTS = ["better", "no detectable change", "worse"];

export function pairedSection(rows: readonly Row[], solvers: readonly string[]): HTMLElement {
  let differences: Difference[] = [];
  let change: Estimate | undefined;
  const finding = element("p", { className: "finding", role: "status" });
  const caption = hint();
  const plot = chart(() => {
    const { mean = 0, margin = 0 } = change ?? {};
    return {
      height: 230,
      marginLeft: 52,
      marginTop: 28,
      x: { label: "cases, from best to worst", ticks: [], domain: [0, differences.length + 1] },
      y: { label: "difference in moves", grid: true, nice: true },
      marks: [
        rect([change], {
          x1: 0,
          x2: differences.length + 1,
          y1: mean - margin,
          y2: mean + margin,
          fill: "var(--blue)",
          fillOpacity: 0.18,
        }),
        ruleY([0]),
        ruleY([mean], { stroke: "var(--blue)", strokeDasharray: "5 3" }),
        dot(thinned(differences), {
          x: "rank",
          y: "moves",
          r: 2.5,
          fill: "currentColor",
          title: (one: Difference) => `${one.case}: ${one.moves}`,
        }),
      ],
    };
  });
  const update = (): void => {
    differences = differencesOf(rows, base.select.value, subject.select.value);
    change = estimate(differences.map(({ moves }) => moves));
    finding.textContent = change
      ? `${formatChange(change)} moves on ${countOf(differences.length, "case")}: ${VERDICTS[signOf(change) + 1]}`
      : "These two have no cleared input in common.";
    caption.textContent = `A dot is a case; the band is the 95% interval of the mean.${thinningNote(differences.length)}`;
    plot.redraw();
  };
  const subject = choice("Solver", solvers, update);
  const base = choice("minus", solvers, update, 1);
  update();
  return section("Paired differences", controls(subject.node, base.node), finding, plot.node, caption);
}

function differencesOf(rows: readonly Row[], base: string, subject: string): Difference[] {
  const rowsOf = (solver: string): Row[] => rows.filter((row) => row.solver === solver);
  return pairCases(rowsOf(base), rowsOf(subject))
    .pairs.map(({ before, after }) => changeOf(before, after))
    .flatMap((change) => (change.moves === undefined ? [] : [{ case: change.case, moves: change.moves }]))
    .sort((one, other) => one.moves - other.moves)
    .map((difference, index) => ({ ...difference, rank: index + 1 }));
}
