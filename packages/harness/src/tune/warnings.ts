// This module finds mistakes in what is to be tuned, before the budget is spent on them.
import { type Message, parseDecimal } from "@stackbench/core";
import type { PreparedSolver } from "../plan/prepared.ts";
import { type Dimension, isRange, type Range } from "./space.ts";

const NUMBER = String.raw`["']?([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`;

/** The plain ways in which a source gives a parameter its default. NAME stands for the parameter. */
const DEFAULT_PATTERNS = [
  // get("share", 0.35)
  String.raw`["']NAME["']\s*,\s*(?:default\s*=\s*)?${NUMBER}`,
  // PARAM(share, 0.35), where the macro's name is in capitals and holds PARAM, ENV or TUN
  String.raw`(?:PARAM|ENV|TUN)\w{0,30}\((?:\w+\s*,\s*)?NAME\s*,\s*${NUMBER}`,
  // env.share ?? 0.35, and getenv("share") or 0.35
  String.raw`NAME["']?[)\]]*\s*(?:\?\?|\|\||\bor\b)\s*${NUMBER}`,
  // var("share").….unwrap_or(0.35)
  String.raw`"NAME"[^;]{0,200}?\.(?:unwrap_or|map_or)\(\s*${NUMBER}`,
  // getenv("share") ? atof(…) : 0.35
  String.raw`"NAME"\)[^?]{0,80}\?[^;\n]{0,200}?[^:]:\s*${NUMBER}\s*[;,)]`,
  // double share = 0.35; and the shell's share:-0.35
  String.raw`NAME\s*(?::\s*\w+\s*=|:-|:?=)\s*${NUMBER}f?["']?[ \t]*(?:[;,)}#\r\n]|//|$)`,
];

export function listWarnings(solver: PreparedSolver, space: readonly Dimension[]): Message[] {
  const source = readSource(solver);
  const warnings: Message[] = [];
  for (const dimension of space) {
    const { name } = dimension;
    if (!mayRead(solver, source, name)) warnings.push(describeUnknownName(solver.name, name));
    if (!isRange(dimension) || !dimension.isWhole) continue;
    const defaultValue = parseDecimal(String(solver.params?.[name])) ?? findDefault(source, name);
    if (defaultValue === undefined || Number.isInteger(defaultValue)) continue;
    warnings.push(describeWholeEnds(dimension, defaultValue));
  }
  return warnings;
}

/** Gives all the text that the user wrote for the solver. */
function readSource(solver: PreparedSolver): string {
  const texts = solver.files.filter(({ built }) => !built).map(({ content }) => String(content));
  if (solver.kind === "command") texts.push(solver.command);
  return texts.join("\n");
}

/** When in doubt, it says yes. */
function mayRead(solver: PreparedSolver, source: string, name: string): boolean {
  // A plug-in or a built-in solver that declares a parameter does so in its own code.
  if (solver.kind === "module" && solver.params) return true;
  if (solver.files.length === 0 || RegExp(matchWord(name)).test(source)) return true;
  // A compiler's output holds many words by chance. A command's binary may come from sources that are not known.
  const isSourceKnown = solver.kind === "module" || solver.toolchain !== undefined;
  return !isSourceKnown && solver.files.some(({ built, content }) => built && content.includes(name));
}

function findDefault(source: string, name: string): number | undefined {
  for (const pattern of DEFAULT_PATTERNS) {
    const found = RegExp(pattern.split("NAME").join(matchWord(name))).exec(source);
    if (found) return Number(found[1]);
  }
  return undefined;
}

function matchWord(word: string): string {
  const escaped = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return String.raw`(?<!\w)${escaped}(?!\w)`;
}

function describeUnknownName(solverName: string, name: string): Message {
  return ({ option }) =>
    `${option("params")} ${name}: the source of ${solverName} never mentions this name, so it may change nothing. ` +
    "Check its spelling and its capitals.";
}

function describeWholeEnds({ name, low, high, isLog }: Range, defaultValue: number): Message {
  const suffix = isLog ? ":log" : "";
  return ({ option }) =>
    `${option("params")} ${name}=${low}..${high}${suffix} tries only whole numbers, but the default is ${defaultValue}. ` +
    `To try fractions, write ${name}=${low}.0..${high}.0${suffix}.`;
}
