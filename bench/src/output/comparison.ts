import { oneLine } from "@stackbench/core";
import type { Comparison } from "@stackbench/harness";
import { formatChange, formatNumber } from "@stackbench/results/figures";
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
  const { solvers, missing, notes } = comparison;
  const columns = columnsFor(comparison);
  const rows = solvers.map(cellsOf);
  const remarks = [...solvers.flatMap(remarksOn), ...missing, ...notes];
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

function columnsFor({ confidence }: Comparison): Column[] {
  const level = Number((100 * confidence).toFixed(2));
  return [
    { title: "solver", isText: true },
    { title: "cases", spare: 2 },
    { title: "old moves", spare: 3 },
    { title: "new moves", spare: 1 },
    { title: `change ± ${level}%` },
    { title: "better/same/worse", spare: 4 },
    { title: "verdict", isText: true },
  ];
}

function cellsOf({
  solver,
  cases,
  movesBefore,
  movesAfter,
  change,
  better,
  same,
  worse,
  verdict,
}: SolverComparison): string[] {
  const moves = [formatNumber(movesBefore, 1), formatNumber(movesAfter, 1), formatChange(change)];
  return [solver, formatNumber(cases), ...moves, `${better}/${same}/${worse}`, verdict];
}

function remarksOn({ solver, verdict, sensitivity, regressions, worstCases }: SolverComparison): string[] {
  const reach = verdict === "no detectable change" ? [describeSensitivity(sensitivity)] : [];
  const worst = worstCases.length > 0 ? [`worst cases: ${worstCases.map(describeCase).join(", ")}.`] : [];
  return [...regressions, ...reach, ...worst].map((remark) => `${solver}: ${remark}`);
}

function describeSensitivity(sensitivity: SolverComparison["sensitivity"]): string {
  if (!sensitivity) return "too few cases are cleared on both sides to show a change of any size. Add cases.";
  const [moves, cases] = [formatNumber(sensitivity.moves, 1), formatNumber(sensitivity.casesForThreeMoves)];
  return `these cases could have shown a change of about ${moves} moves. About ${cases} cases would show 3 moves.`;
}

function describeCase({ case: name, before, after, moves, loss }: CaseChange): string {
  return `${name} (${describeSide(before)} → ${describeSide(after)}${moves === null ? "" : `, +${loss.toFixed(1)}%`})`;
}

function describeSide({ status, score, moves }: CaseChange["before"]): string {
  if (moves !== null) return formatNumber(moves, Number.isInteger(moves) ? 0 : 1);
  return status === "PARTIAL" ? `PARTIAL ${formatNumber(score)}` : status;
}
