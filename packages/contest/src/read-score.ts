// From what a judge or a tester printed to a verdict.
import { InputError, type Judgement, oneLine, parseDecimal, quote } from "@stackbench/core";

const USUAL_PATTERN = /^\s*Score\s*=\s*(\S+)\s*$/;
/** Some tools print further figures, such as `RunTime = 12 ms`. Those are no reason for a zero. */
const FIGURE_LINE = /^\s*[\w.-]+(?: [\w.-]+){0,3}\s*=\s*-?[\d.]+(?:e[-+]?\d+)?(?: ?m?s)?\s*$/i;
const BACKTRACE_HINT = /RUST_BACKTRACE/;
const MAX_REASON_LENGTH = 250;

export function compileScorePattern(source: string | undefined): RegExp {
  if (source === undefined) return USUAL_PATTERN;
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
  return pattern;
}

export function hasScore(text: string, pattern: RegExp): boolean {
  return splitLines(text).some((line) => parseScore(line, pattern) !== undefined);
}

/**
 * The last score line counts, and any other line is a reason. The official tools answer a wrong output with a reason
 * and a score of 0, so a 0 with no reason is legal. `failure` is undefined after exit code 0.
 */
export function readScore(text: string, failure: string | undefined, pattern: RegExp): Judgement {
  const lines = splitLines(text);
  const score = lines.map((line) => parseScore(line, pattern)).findLast((value) => value !== undefined);
  const isReason = (line: string): boolean =>
    parseScore(line, pattern) === undefined && !FIGURE_LINE.test(line) && !BACKTRACE_HINT.test(line);
  const reason = oneLine(lines.filter(isReason).join(" "), MAX_REASON_LENGTH);
  const ending = failure && `the judge ended with ${failure}.`;
  if (score === undefined || (failure && score > 0)) {
    const message = [reason, ending].filter(Boolean).join(" … ") || "the judge printed no score.";
    return { status: "WA", score: 0, message, isUnscored: true, isJudgeAtFault: Boolean(failure) || !reason };
  }
  if (score > 0 || (score === 0 && !reason && !failure)) return { status: "AC", score: Math.abs(score), message: "" };
  return { status: "WA", score: 0, message: reason || ending || `the judge gave the score ${score}.` };
}

function parseScore(line: string, pattern: RegExp): number | undefined {
  const text = pattern.exec(line)?.[1];
  return text === undefined ? undefined : parseDecimal(text);
}

function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
}
