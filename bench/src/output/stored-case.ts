// One stored case: its verdict, its input's features, its output and its log.
import { type FaultPlace, type Input, InputError, oneLine, type Problem, printable } from "@stackbench/core";
import { withProblem } from "@stackbench/harness/tools";
import {
  findKnownBest,
  formatExactScore,
  formatNumber,
  includeRows,
  includeRuns,
  isFailure,
  type Row,
  type RunFolder,
  readBests,
  readHistory,
  readStoredInput,
  relativeScore,
} from "@stackbench/results";
import { commandToRepeat, commandToRepeatAsItWas, describeCause, nameCase } from "./failures.ts";
import { isReadByScore, listOwnColumns } from "./problem-words.ts";
import { warn } from "./terminal.ts";
import { FLAG_NAMES, TERMINAL_REPORTER } from "./terms.ts";
import { measureRoom, wrapText } from "./wrap.ts";

const LINES_AROUND = 5;
const WORDS_AROUND = 10;
const LOG_LINES = 40;
const WIDEST_LINE = 70;
const WIDEST_LOG_LINE = 500;

interface InputFacts {
  features?: Input["features"];
  fault?: FaultPlace | undefined;
}

/** The sentences are wrapped for the terminal. The output and the log keep their lines. */
export async function formatStoredCase(row: Row, run: RunFolder): Promise<string> {
  const output = run.readOutput(row);
  const { features, fault } = await withProblem(TERMINAL_REPORTER, (problem) =>
    inspectInput(row, run, output, problem),
  );
  const wrap = (text: string): string => wrapText(printable(text), measureRoom(process.stdout));
  const summary = `${row.solver} on ${nameCase(row)}, run ${run.shortId}: ${row.status}, ${listFigures(row, run).join(", ")}`;
  const named = features ? listNumbers(features) : [];
  const asItWas = commandToRepeatAsItWas(row, run);
  const sections = [
    wrap(summary),
    row.status !== "AC" && wrap(`Cause: ${describeCause(row, run)}`),
    named.length > 0 && wrap(`Input: ${named.join(", ")}`),
    output?.trim() ? printable(formatOutput(row, run, output, fault)) : "It printed nothing.",
    printable(formatLog(row, run)),
    wrap(`Run it again: ${commandToRepeat(row, run)}`),
    asItWas && wrap(`Its files have changed since. To run it as it was: ${asItWas}`),
  ];
  return sections.filter(Boolean).join("\n\n");
}

/** The rest of the case is worth showing even if its input is lost. */
async function inspectInput(
  row: Row,
  run: RunFolder,
  output: string | undefined,
  problem: Problem,
): Promise<InputFacts> {
  if (run.readRecord().problem.id !== problem.id) return {};
  const showsFeatures = isReadByScore(problem.objective);
  const hasFault = row.status === "WA" && output !== undefined;
  if (!showsFeatures && !hasFault) return {};
  try {
    const input = await readStoredInput({ run, row }, problem);
    const fault = hasFault ? problem.locateFault?.(input, output) : undefined;
    return showsFeatures ? { features: input.features, fault } : { fault };
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    warn(thrown.formatWith(FLAG_NAMES));
    return {};
  }
}

function listFigures(row: Row, run: RunFolder): string[] {
  const memory = row.memoryMib === undefined ? [] : [`${row.memoryMib} MiB`];
  return [...listScores(row, run), `${formatNumber(row.timeMs)} ms`, ...memory, ...listNumbers(row.data)];
}

function listScores(row: Row, run: RunFolder): string[] {
  const { problem } = run.readRecord();
  const { objective } = problem;
  const score = `score ${formatExactScore(row.score)}`;
  if (!isReadByScore(objective)) {
    const counts = isFailure(row) ? [] : listOwnColumns(objective).map(({ title, cell }) => `${cell(row)} ${title}`);
    return [...counts, score];
  }
  // A failure's 0 would look good where less is better.
  if (isFailure(row)) return ["no score"];
  const stored = includeRuns(readBests(problem, warn), readHistory(problem));
  const best = findKnownBest(includeRows(stored, [row]), row) ?? row.score;
  const percent = formatNumber(relativeScore(row, best, objective), 2);
  return [score, row.score === best ? "the best known" : `${percent}% of the best (${formatExactScore(best)})`];
}

function listNumbers(numbers: Record<string, number>): string[] {
  return Object.entries(numbers).map(([name, value]) => `${name} ${value}`);
}

/** Shows the lines around the fault or, if its place is not known, the last ones. */
function formatOutput(row: Row, run: RunFolder, output: string, fault: FaultPlace | undefined): string {
  const title = `Output: ${run.outputFile(row)}`;
  if (row.status === "AC") return title;
  const lines = output.trimEnd().split("\n");
  const middle = fault?.line ?? lines.length;
  const first = Math.max(1, middle - LINES_AROUND);
  const shown = lines.slice(first - 1, middle + LINES_AROUND).map((text, offset) => {
    const number = first + offset;
    const margin = `${String(number).padStart(5)} |`;
    return number === fault?.line
      ? `> ${margin} ${markWord(text, fault.word)}`
      : `  ${margin} ${oneLine(text, WIDEST_LINE)}`;
  });
  return [title, ...shown].join("\n");
}

/** Of a long line, only the words around the faulty one are shown. */
function markWord(line: string, wordNumber: number): string {
  const words: string[] = line.match(/\S+/g) ?? [];
  const index = wordNumber - 1;
  const word = words[index];
  if (line.length <= WIDEST_LINE || words.length < 2 || word === undefined) return oneLine(line, WIDEST_LINE);
  const marked = words.with(index, `[${oneLine(word, 20)}]`);
  const near = marked.slice(Math.max(0, index - WORDS_AROUND), index + WORDS_AROUND + 1);
  return oneLine(`… ${near.join(" ")} …`, 2 * WIDEST_LINE);
}

function formatLog(row: Row, run: RunFolder): string {
  const log = run.readLog(row).trimEnd();
  if (log === "") return "The log is empty.";
  const lines = log.split("\n");
  const part = lines.length > LOG_LINES ? `, its last ${LOG_LINES} of ${formatNumber(lines.length)} lines` : "";
  const title = wrapText(`Log: ${run.logFile(row)}${part}`, measureRoom(process.stdout));
  const shown = lines.slice(-LOG_LINES).map((line) => `  ${line.slice(0, WIDEST_LOG_LINE)}`);
  return [title, ...shown].join("\n");
}
