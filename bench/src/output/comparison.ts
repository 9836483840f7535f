import { type Objective, oneLine } from "@stackbench/core";
import type { Comparison } from "@stackbench/harness";
import {
  formatAmount,
  formatChange,
  formatMeanLoss,
  formatNumber,
  formatScore,
  isHigherBetter,
  valueName,
} from "@stackbench/results/figures";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { type Column, colorsFor, escapeMarkdown, formatMarkdownTable, formatTable } from "./table.ts";

type SolverComparison = Comparison["solvers"][number];
type CaseChange = SolverComparison["worstCases"][number];

const ENDINGS: Record<Comparison["outcome"], { exitCode: ExitCode; sentence: string }> = {
  pass: { exitCode: EXIT.ok, sentence: "Passed: no regression found." },
  regression: { exitCode: EXIT.failed, sentence: "Failed: there is a regression." },
  incomplete: { exitCode: EXIT.failed, sentence: "Failed: results are missing. Run them, or give --allow-missing." },
  "nothing compared": {
    exitCode: EXIT.badInput,
    sentence: "Nothing could be compared: no solver has a scored case on both sides. Check the names and the seeds.",
  },
};

export function comparisonExitCode({ outcome }: Comparison): ExitCode {
  return ENDINGS[outcome].exitCode;
}

export function formatComparison(comparison: Comparison, format: string | undefined): string {
  if (format === "json") return JSON.stringify(comparison, undefined, 2);
  const { solvers, missing, notes, objective } = comparison;
  const columns = listColumns(comparison);
  const rows = solvers.map((solver) => formatCells(solver, objective));
  const remarks = [...solvers.flatMap((solver) => listRemarks(solver, objective)), ...missing, ...notes];
  const colors = colorsFor(process.stdout);
  const paint = (line: string, index: number): string =>
    solvers[index]?.verdict === "worse" ? colors.red(line) : line;
  const [table, lines] =
    format === "markdown"
      ? [formatMarkdownTable(columns, rows), remarks.map((remark) => `- ${escapeMarkdown(remark)}`)]
      : [formatTable(columns, rows, process.stdout, paint), remarks.map((remark) => oneLine(remark, 1000))];
  return [rows.length > 0 && table, lines.join("\n"), ENDINGS[comparison.outcome].sentence]
    .filter(Boolean)
    .join("\n\n");
}

function listColumns({ confidence, objective }: Comparison): Column[] {
  const level = Number((100 * confidence).toFixed(2));
  return [
    { title: "solver", isText: true },
    { title: "cases", spare: 2 },
    { title: `old ${valueName(objective)}`, spare: 3 },
    { title: `new ${valueName(objective)}`, spare: 1 },
    { title: `${objective.lossField ? "change" : objective.unit} ± ${level}%` },
    { title: "better/same/worse", spare: 4 },
    { title: "verdict", isText: true },
  ];
}

function formatCells(comparison: SolverComparison, objective: Objective): string[] {
  const { solver, cases, lossBefore, lossAfter, change, better, same, worse, verdict } = comparison;
  const means = [lossBefore, lossAfter].map((loss) => formatMeanLoss(loss, objective));
  return [
    solver,
    formatNumber(cases),
    ...means,
    formatChange(change, objective),
    `${better}/${same}/${worse}`,
    verdict,
  ];
}

function listRemarks(comparison: SolverComparison, objective: Objective): string[] {
  const { solver, verdict, sensitivity, regressions, worstCases } = comparison;
  const reach = verdict === "no detectable change" ? [describeSensitivity(sensitivity, objective)] : [];
  const cases = worstCases.map((change) => describeCase(change, objective));
  const worst = cases.length > 0 ? [`worst cases: ${cases.join(", ")}.`] : [];
  return [...regressions, ...reach, ...worst].map((remark) => `${solver}: ${remark}`);
}

function describeSensitivity(sensitivity: SolverComparison["sensitivity"], objective: Objective): string {
  if (!sensitivity) return "too few cases are cleared on both sides to show a change of any size. Add cases.";
  const { detectableChange, smallChange, casesForSmallChange } = sensitivity;
  const detectable = `${formatAmount(detectableChange, objective)} ${objective.unit}`;
  const small = `${objective.smallChange ?? formatAmount(smallChange, objective)} ${objective.unit}`;
  return `these cases could have shown a change of about ${detectable}. About ${formatNumber(casesForSmallChange)} cases would show ${small}.`;
}

function describeCase(change: CaseChange, objective: Objective): string {
  const [before, after] = [change.before, change.after].map((side) => describeSide(side, objective));
  const sign = isHigherBetter(objective) ? "-" : "+";
  const percent = change.difference === null ? "" : `, ${sign}${change.percentWorse.toFixed(1)}%`;
  return `${change.case} (${before} → ${after}${percent})`;
}

function describeSide({ status, score, meanLoss }: CaseChange["before"], { lossField }: Objective): string {
  if (meanLoss === null) return status === "PARTIAL" ? `PARTIAL ${formatNumber(score)}` : status;
  return lossField ? formatNumber(meanLoss, Number.isInteger(meanLoss) ? 0 : 1) : formatScore(score);
}
