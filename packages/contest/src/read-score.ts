// From what a judge or a tester printed to a verdict.
import { InputError, type Judgement, oneLine, parseDecimal, quote } from "@stackbench/core";
import type { ProgramResult } from "./run-program.ts";

/** The first that any line has counts. Topcoder's tester may add figures after a comma, and round 018 has a cost. */
const USUAL_PATTERNS: readonly RegExp[] = [/^\s*Score\s*=\s*(\S+?)(?:, \D.*)?\s*$/, /^\s*Total Cost\s*=\s*(\S+)\s*$/];
const BARE_NUMBER = /^\s*(\S+)\s*$/;
/** Some official tools fail, in words like these, on an answer that ends too early. They have read it, so they work. */
const ANSWER_CUT_SHORT = /terminated unexpectedly|unexpected EOF|end of input/i;
/** Some tools print further figures, such as `RunTime = 12 ms`. Those are no reason for a zero. */
const FIGURE_LINE = /^\s*[\w.-]+(?: [\w.-]+){0,3}\s*=\s*-?[\d.]+(?:e[-+]?\d+)?(?: ?m?s)?\s*$/i;
/** What surrounds the message of a Rust panic. It is long, and differs from run to run. */
const PANIC_PLACE = /^thread '.*?'(?: \(\d+\))? panicked at \S+:\d+:\d+:$/gm;
const BACKTRACE = /^stack backtrace:\n(?: .*\n)*|^.*RUST_BACKTRACE.*/gm;
const MAX_REASON_LENGTH = 250;

export function compileScorePatterns(source: string | undefined): readonly RegExp[] {
  if (source === undefined) return USUAL_PATTERNS;
  const place = `contest.scorePattern in the config, ${quote(source)},`;
  let pattern: RegExp;
  try {
    pattern = RegExp(source);
  } catch (thrown) {
    throw new InputError(`${place} is not a regular expression (${(thrown as Error).message}). Correct it.`);
  }
  // The empty alternative always matches, and so shows how many groups there are.
  const groups = (RegExp(`${source}|`).exec("") as RegExpExecArray).length - 1;
  if (groups !== 1) throw new InputError(`${place} has ${groups} groups. Put one pair of brackets around the score.`);
  return [pattern];
}

export function hasScore(text: string, patterns: readonly RegExp[]): boolean {
  return choosePattern(splitLines(text), patterns) !== undefined;
}

/** A judge may also print a number and nothing else, as the first round's does. */
export function readJudgeScore(
  { output, log, failure }: ProgramResult,
  patterns: readonly RegExp[],
  isTranscript: boolean,
): Judgement {
  const isBare = patterns === USUAL_PATTERNS && parseDecimal(output.trim()) !== undefined;
  // The visualizer of an interactive round gives a wrong transcript the score of its legal part.
  return readScore(`${log}\n${output}`, failure, isBare ? [...patterns, BARE_NUMBER] : patterns, !isTranscript);
}

/**
 * The last score line counts, and any other line is a reason. The official tools answer a wrong output with a reason
 * and a score of 0, so a 0 with no reason is legal. `failure` is undefined after exit code 0.
 */
export function readScore(
  text: string,
  failure: string | undefined,
  patterns: readonly RegExp[],
  allowsWarnings = true,
): Judgement {
  const lines = splitLines(text.replace(PANIC_PLACE, "panic:").replace(BACKTRACE, ""));
  const pattern = choosePattern(lines, patterns);
  const parse = (line: string): number | undefined => pattern && parseScore(line, pattern);
  const score = lines.map(parse).findLast((value) => value !== undefined);
  const isReason = (line: string): boolean => parse(line) === undefined && !FIGURE_LINE.test(line);
  const said = lines.filter(isReason).join(" ");
  const reason = oneLine(said, MAX_REASON_LENGTH);
  const ending = failure && `the judge ended with ${failure}.`;
  if (score === undefined || (failure && score > 0)) {
    const printed = reason || oneLine(lines.join(" "), MAX_REASON_LENGTH);
    const message = [printed, ending].filter(Boolean).join(" … ") || "the judge printed no score.";
    const isJudgeAtFault = failure ? !ANSWER_CUT_SHORT.test(said) : !reason;
    return { status: "WA", score: 0, message, isUnscored: true, isJudgeAtFault };
  }
  const isLegal = reason || failure ? score > 0 && allowsWarnings : score >= 0;
  if (isLegal) return { status: "AC", score: Math.abs(score), message: "" };
  return { status: "WA", score: 0, message: reason || ending || `the judge gave the score ${score}.` };
}

function choosePattern(lines: readonly string[], patterns: readonly RegExp[]): RegExp | undefined {
  return patterns.find((pattern) => lines.some((line) => parseScore(line, pattern) !== undefined));
}

function parseScore(line: string, pattern: RegExp): number | undefined {
  const text = pattern.exec(line)?.[1];
  return text === undefined ? undefined : parseDecimal(text);
}

function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
}
