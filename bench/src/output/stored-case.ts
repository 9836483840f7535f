import { oneLine, printable } from "@stackbench/core";
import { formatNumber, formatScore, type Row, type RunFolder, readStoredInput } from "@stackbench/results";
import { AHC059, judge, lineOfOp, parseBoard } from "@stackbench/simulator";
import { commandToRepeat, describeCause, nameOfCase } from "./failures.ts";

const LINES_AROUND = 5;
const LOG_LINES = 40;
const WIDEST_LINE = 70;

export async function formatStoredCase(row: Row, run: RunFolder): Promise<string> {
  const figures = [
    row.moves !== undefined && `${formatNumber(row.moves)} moves`,
    `score ${formatScore(row.score)}`,
    `${formatNumber(row.timeMs)} ms`,
    row.memoryMib !== undefined && `${row.memoryMib} MiB`,
    ...Object.entries(row.data).map(([name, value]) => `${name} ${value}`),
  ];
  const sections = [
    `${row.solver} on ${nameOfCase(row)}, run ${run.shortId}: ${row.status}, ${figures.filter(Boolean).join(", ")}`,
    row.status !== "AC" && `Cause: ${describeCause(row, run)}`,
    await formatOutput(row, run),
    formatLog(row, run),
    `Run it again: ${commandToRepeat(row, run)}`,
  ];
  return printable(sections.filter(Boolean).join("\n\n"));
}

/** The lines around the fault or, if the judge found none, the last ones. */
async function formatOutput(row: Row, run: RunFolder): Promise<string> {
  const output = run.readOutput(row) ?? "";
  if (output.trim() === "") return "It printed nothing.";
  const title = `Output: ${run.outputFile(row)}`;
  if (row.status === "AC") return title;
  const opNumber = await findFaultyOp(row, run, output);
  const faulty = opNumber && lineOfOp(output, opNumber);
  const lines = output.trimEnd().split("\n");
  const first = Math.max(1, (faulty ?? lines.length) - LINES_AROUND);
  const shown = lines.slice(first - 1, (faulty ?? lines.length) + LINES_AROUND).map((text, offset) => {
    const isFaulty = first + offset === faulty;
    const excerpt =
      isFaulty && opNumber ? aroundOp(text, opNumber, lines.slice(0, faulty - 1)) : oneLine(text, WIDEST_LINE);
    return `${isFaulty ? ">" : " "} ${String(first + offset).padStart(5)} | ${excerpt}`;
  });
  return [title, ...shown].join("\n");
}

/** Only the built-in judge says where an output went wrong. */
async function findFaultyOp(row: Row, run: RunFolder, output: string): Promise<number | undefined> {
  if (row.status !== "WA" || run.readRecord().problem.id !== AHC059.id) return undefined;
  const input = await readStoredInput({ run, row }, AHC059);
  const verdict = judge(parseBoard(input.text), output);
  return verdict.status === "WA" ? verdict.fault.opNumber : undefined;
}

/** A line may hold any number of ops. */
function aroundOp(line: string, opNumber: number, linesBefore: readonly string[]): string {
  const tokens: string[] = line.match(/\S+/g) ?? [];
  if (line.length <= WIDEST_LINE || tokens.length < 2) return oneLine(line, WIDEST_LINE);
  const index = opNumber - 1 - (linesBefore.join(" ").match(/\S+/g) ?? []).length;
  const marked = tokens.with(Math.min(Math.max(index, 0), tokens.length - 1), `[${oneLine(tokens[index] ?? "", 20)}]`);
  return oneLine(`… ${marked.slice(Math.max(0, index - 10), index + 11).join(" ")} …`, 2 * WIDEST_LINE);
}

function formatLog(row: Row, run: RunFolder): string {
  const log = run.readLog(row).trimEnd();
  if (log === "") return "The log is empty.";
  const lines = log.split("\n");
  const part = lines.length > LOG_LINES ? `, its last ${LOG_LINES} of ${formatNumber(lines.length)} lines` : "";
  return [`Log: ${run.logFile(row)}${part}`, ...lines.slice(-LOG_LINES).map((line) => `  ${line.slice(0, 500)}`)].join(
    "\n",
  );
}
