import { InputError, printable } from "@stackbench/core";
import { chooseProblem } from "@stackbench/harness/problem";
import { describeOtherProblems, rankEverySolver, rankVersions, readHistory } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { commandLine } from "../output/invocation.ts";
import { print, printExactly, warn } from "../output/terminal.ts";
import { formatVersions, formatVersionsJson } from "../output/versions.ts";

export default function versions({ format }: Typed<"versions">, [name]: string[]): ExitCode {
  const problem = chooseProblem();
  const history = readHistory(problem, warn);
  const rankings = name === undefined ? rankEverySolver(history) : new Map([[name, rankVersions(history, name)]]);
  if (name !== undefined && rankings.get(name)?.length === 0) {
    throw new InputError(
      `No stored run has results of a solver named ${printable(name)}. See all solvers with: ${commandLine("versions")}`,
    );
  }
  if (format === "json") {
    printExactly(formatVersionsJson(rankings, problem.objective));
    return EXIT.ok;
  }
  const tables = [...rankings].map(([solver, ranking]) => formatVersions(solver, ranking, problem.objective));
  if (tables.length > 0) print(tables.join("\n\n"));
  else print(`No versions yet. Try: ${commandLine("run")}\n${describeOtherProblems(problem)}`.trimEnd());
  return EXIT.ok;
}
