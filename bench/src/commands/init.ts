import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { configuredSolvers } from "@stackbench/harness/config";
import { chooseProblem } from "@stackbench/harness/problem";
import { CONFIG_FILE, describeOtherProblems } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { commandLine } from "../output/invocation.ts";
import { print, warn } from "../output/terminal.ts";
import { chooseContest, reportTrial } from "../setup/contest.ts";
import { chooseSolver, editConfig, extendIgnoreFile, writeStarter } from "../setup/files.ts";

export default async function init(options: Typed<"init">): Promise<ExitCode> {
  const { language, tools, objective, scoring, timeLimitMs } = options;
  if (tools === undefined && (objective ?? scoring) !== undefined) {
    throw new InputError("--objective and --scoring describe another contest. Name its folder with --tools.");
  }
  const hasConfig = existsSync(CONFIG_FILE);
  const solver = chooseSolver(language, tools !== undefined);
  if (hasConfig && tools === undefined) {
    const cause = solver.exists
      ? `${solver.file} is already here, and so is a config`
      : `${CONFIG_FILE} is already here`;
    throw new InputError(
      `${cause}, so nothing was written. Edit the config, or run init in an empty folder for a starter.`,
    );
  }

  const setup = tools === undefined ? undefined : await chooseContest({ ...options, tools });
  const timeLimit = setup?.timeLimitMs ?? timeLimitMs;
  const needsSolver = !hasConfig || language !== undefined || configuredSolvers().length === 0;
  const written = [
    ...(needsSolver && !solver.exists ? [writeStarter(solver, timeLimit)] : []),
    editConfig({
      solvers: needsSolver ? { [solver.name]: { file: solver.file } } : {},
      defaults: { timeLimit, seeds: setup?.seeds },
      contest: setup?.contest ?? {},
    }),
    extendIgnoreFile(),
  ];
  const wrote = `${solver.exists ? `Kept ${solver.file}. ` : ""}Wrote ${written.slice(0, -1).join(", ")} and ${written.at(-1)}.`;
  if (!setup) {
    print(`${wrote} Score it with: ${commandLine("run", "--solver", solver.name)}`);
    return EXIT.ok;
  }
  print(wrote);
  const otherRuns = describeOtherProblems(chooseProblem());
  if (otherRuns) warn(otherRuns);
  await reportTrial(setup);
  const next = needsSolver && !solver.exists ? `Fill in ${solver.file}, and score it` : "Score your solver";
  print(`${next} with: ${commandLine("run", ...(needsSolver ? ["--solver", solver.file] : []))}`);
  return EXIT.ok;
}
