import { InputError, type Objective, printable } from "@stackbench/core";
import { chooseProblem } from "@stackbench/harness/problem";
import { type DiffSide, findDiffSides } from "@stackbench/harness/tools";
import {
  changeBetween,
  diffVersions,
  isSameName,
  type Row,
  readHistory,
  readSharedRows,
  readSolverRows,
} from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { catchInterrupt } from "../interrupts.ts";
import { describeChange, nameOfRun } from "../output/edit.ts";
import { flagsForBudget } from "../output/failures.ts";
import { formatGroups } from "../output/groups.ts";
import { suggestOtherRuns } from "../output/other-runs.ts";
import { colorsFor } from "../output/table.ts";
import { note, print, printExactly } from "../output/terminal.ts";
import { TERMINAL_REPORTER } from "../output/terms.ts";
import { measureRoom, wrapText } from "../output/wrap.ts";
import { groupChanges, type Sides } from "./grouping.ts";

interface Edit {
  before: DiffSide;
  after: DiffSide;
  rows: { before: Row[]; after: Row[]; areFromAllRuns?: boolean };
}

export default async function diff(
  { solver, command = [], by }: Typed<"diff">,
  [oldWord = "", newWord = ""]: string[],
): Promise<ExitCode> {
  const problem = chooseProblem();
  const signal = catchInterrupt();
  const findSides = (word: string): Promise<DiffSide[]> => {
    const spec = command.find(({ name }) => isSameName(name, word)) ?? word;
    return findDiffSides(spec, { ...TERMINAL_REPORTER, solver, signal });
  };
  const oldSides = await findSides(oldWord);
  const newSides = await findSides(newWord);
  const isOnlyPair = oldSides.length === 1 && newSides.length === 1;
  const { objective } = problem;
  const edits = newSides.flatMap((after) => {
    const matches = oldSides.filter((before) => isOnlyPair || isSameName(before.label, after.label));
    return matches.map((before): Edit => ({ before, after, rows: chooseRows(before, after, objective) }));
  });
  const recent = [...(isRecent(oldWord) ? oldSides : []), ...(isRecent(newWord) ? newSides : [])];
  const runIds = recent.flatMap(({ content }) => ("run" in content ? content.run.id : []));
  const suggestions = suggestOtherRuns("diff", runIds, readHistory(problem), 2);
  if (edits.length === 0) {
    const advice = `${oldWord} and ${newWord} share no solver. Name one on each side, as in main@${oldWord}.`;
    throw new InputError([advice, ...suggestions].join("\n"));
  }
  printExactly(edits.map((edit) => formatEdit(edit, objective)).join("\n\n"));
  const grouped = await groupChanges(edits.map(listSides), objective, by, signal);
  for (const one of grouped) print(`\n${formatGroups(one, objective, process.stdout)}`);
  if (suggestions.length > 0) note(`\n${suggestions.join("\n")}`);
  return EXIT.ok;
}

function isRecent(word: string): boolean {
  return /(^|@)(latest|previous)$/.test(word);
}

function listSides({ before, after, rows }: Edit): Sides {
  const [run] = [after, before].flatMap(({ content }) => ("run" in content ? content.run : []));
  return { solver: after.label, before: rows.before, after: rows.after, run };
}

function formatEdit({ before, after, rows }: Edit, objective: Objective): string {
  const { notes, patch } = diffVersions(before.content, after.content);
  const oldBudget = describeLimits(rows.before);
  const newBudget = describeLimits(rows.after);
  const isRun = rows.before.length > 0 && rows.after.length > 0;
  const lines = [
    `${after.label}: ${nameSide(before)} → ${nameSide(after)}`,
    ...notes,
    ...(isRun && oldBudget !== newBudget ? [`budget: ${oldBudget} → ${newBudget}`] : []),
  ];
  const isUntried = [before, after].some(({ content, version }) => !("run" in content) && !version);
  const result = isUntried
    ? "the files as they are now have not been run."
    : describeChange(changeBetween(rows.before, rows.after, objective), objective);
  const namesRun = before.meansOneRun || after.meansOneRun;
  const basis = namesRun && rows.areFromAllRuns ? " That is over all runs of the two versions." : "";
  const room = measureRoom(process.stdout);
  const sections = [
    wrapText(printable(lines.join("\n")), room),
    patch && paint(patch.replace(/\n$/, "")),
    wrapText(`${after.label}: ${result}${basis}`, room),
  ];
  return sections.filter(Boolean).join("\n\n");
}

/** Two runs are compared by their own rows. Otherwise, or if those share no case, every row of each version counts. */
function chooseRows(before: DiffSide, after: DiffSide, objective: Objective): Edit["rows"] {
  const readOwnRows = ({ content }: DiffSide): Row[] => ("run" in content ? readSolverRows(content) : []);
  const own = { before: readOwnRows(before), after: readOwnRows(after) };
  const isRunAgainstRun = before.meansOneRun && after.meansOneRun;
  if (isRunAgainstRun && (before.version?.id === after.version?.id || changeBetween(own.before, own.after, objective)))
    return own;
  const shared = before.version && after.version && readSharedRows(before.version, after.version);
  return shared && shared.before.length > 0 ? { ...shared, areFromAllRuns: true } : own;
}

function nameSide({ content }: DiffSide): string {
  return "run" in content ? nameOfRun(content) : "as it is now";
}

function describeLimits(rows: readonly Row[]): string {
  const budgets = new Set(rows.map((row) => flagsForBudget(row).join(" ") || "the default"));
  return [...budgets].sort().join(", ");
}

/** In a pipe the patch stays exact, so that it can be applied. */
function paint(patch: string): string {
  if (!process.stdout.isTTY) return patch;
  const { red, green, cyan } = colorsFor(process.stdout);
  return printable(patch)
    .replace(/^-.*/gm, (line) => red(line))
    .replace(/^\+.*/gm, (line) => green(line))
    .replace(/^@.*/gm, (line) => cyan(line));
}
