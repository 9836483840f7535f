// What a pahcer_config.toml says of the contest.
import { InputError } from "@stackbench/core";
import { parse, TomlError } from "smol-toml";
import { compileScorePatterns, hasScore } from "./read-score.ts";

export interface PahcerSettings {
  objective: "max" | "min" | undefined;
  /** A list such as 0-99. */
  seeds: string | undefined;
  /** It is undefined if the file looks for the usual `Score = N`. */
  scorePattern: string | undefined;
}

export function parsePahcerConfig(text: string, file: string): PahcerSettings {
  const { problem = {}, test = {} } = parseToml(text, file);
  const objective = String(problem.objective).toLowerCase();
  const { start_seed: start, end_seed: end } = test;
  // pahcer's range leaves its end out.
  const hasSeeds = typeof start === "number" && typeof end === "number" && start >= 0 && start < end;
  return {
    objective: objective === "max" || objective === "min" ? objective : undefined,
    seeds: hasSeeds ? `${start}-${end - 1}` : undefined,
    scorePattern: typeof problem.score_regex === "string" ? translatePattern(problem.score_regex) : undefined,
  };
}

function parseToml(text: string, file: string): Partial<Record<string, Record<string, unknown>>> {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" }) as Record<string, Record<string, unknown>>;
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    throw new InputError(`${file}, line ${thrown.line}: this is not TOML. Correct it, or move the file away.`);
  }
}

/** From Rust's syntax to JavaScript's. A pattern here is tried on each line, so it needs no flag for that. */
function translatePattern(pattern: string): string | undefined {
  const translated = pattern.replace("(?m)", "").replace(/\(\?P?<score>/, "(");
  try {
    return hasScore("Score = 12", compileScorePatterns(translated)) ? undefined : translated;
  } catch {
    // Rust's syntax has more than JavaScript's. The trial of the tools shows whether a pattern is needed.
    return undefined;
  }
}
