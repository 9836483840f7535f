// A round keeps its history when its tools or the config change, so a changed judge must still give the same scores.
import { hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Input, InputError, type Problem } from "@stackbench/core";
import {
  allRuns,
  type Best,
  bestOutputFile,
  bestsFolder,
  CONFIG_FILE,
  formatExactScore,
  readBests,
} from "@stackbench/results";
import { readText, replaceFile } from "@stackbench/results/files";
import type { Context } from "../plan/context.ts";

const MAX_SAMPLES = 3;
const REMEDY = `give "contest" a new "name" in ${CONFIG_FILE}, which starts a new history.`;

/** Refuses a judge that contradicts the stored bests. Returns whether this judge is known to have scored a case. */
export async function checkJudge({ problem, warn }: Pick<Context, "problem" | "warn">): Promise<boolean> {
  if (!problem.startsPrograms) return true;
  const bests = [...readBests(problem, () => {}).byInput.values()];
  const file = join(bestsFolder(problem), "tools-fingerprint");
  const earlier = existsSync(file) ? readText(file, "results").trim() : undefined;
  if (earlier === problem.toolsFingerprint) return bests.length > 0;

  const hasChanged = earlier !== undefined && bests.length > 0;
  const finding = hasChanged ? await judgeAgain(bests.slice(0, MAX_SAMPLES), problem) : undefined;
  if (finding === "unknown")
    warn(`The contest's tools or commands have changed since the last run. If that changes scores, ${REMEDY}`);
  // A judge that gives no score must not inherit the trust in the one before it.
  if (finding !== "no score") replaceFile(file, `${problem.toolsFingerprint}\n`);
  return finding === "agrees";
}

type Finding = "agrees" | "no score" | "unknown";

async function judgeAgain(bests: readonly Best[], problem: Problem): Promise<Finding> {
  // A tester's score cannot be had again from its transcript.
  if ((await problem.prepare()).tester) return "unknown";
  let finding: Finding = "unknown";
  for (const best of bests) {
    const input = await findInput(best, problem);
    const outputFile = bestOutputFile(problem, best);
    if (!input || !existsSync(outputFile)) continue;
    const { status, score, isUnscored } = await problem.judge(input, readFileSync(outputFile));
    if (isUnscored) return "no score";
    if (status === "WA") throw refuseJudge(best, status);
    if (score !== best.score) throw refuseJudge(best, formatExactScore(score));
    finding = "agrees";
  }
  return finding;
}

function refuseJudge(best: Best, result: string): InputError {
  return new InputError(
    `The judge has changed: the best output of case ${best.case} scored ${formatExactScore(best.score)}, and now gets ${result}. ` +
      `Scores of two judges are never mixed. Undo the change, or ${REMEDY}`,
  );
}

/** It is undefined if the input's run is pruned, or its seed now makes another. */
async function findInput(best: Best, problem: Problem): Promise<Input | undefined> {
  const [input] = best.seed === undefined ? readKeptInput(best, problem) : await generateInput(best.seed, problem);
  return input && hash("sha256", input.text) === best.input ? input : undefined;
}

async function generateInput(seed: string, { generate }: Problem): Promise<Input[]> {
  return generate ? generate([BigInt(seed)]) : [];
}

function readKeptInput(best: Best, problem: Problem): Input[] {
  const run = allRuns().find(({ id }) => id === best.run);
  const file = run?.inputFile(best.case);
  if (!file || !existsSync(file)) return [];
  return [problem.readInput(readText(file, "input", problem.maxInputMib), file)];
}
