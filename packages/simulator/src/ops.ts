import { quote } from "@stackbench/core";

export type Op = "U" | "D" | "L" | "R" | "Z" | "X";

export type FaultKind =
  "too-many-ops" | "invalid-token" | "off-board" | "take-from-empty-cell" | "put-on-card" | "put-from-empty-deck";

/** Why an output is illegal. `opNumber` counts from 1. */
export interface Fault {
  kind: FaultKind;
  opNumber: number;
  message: string;
}

/** The ops read, one letter each. With a fault, they are the ones before it. */
export interface ReadOps {
  ops: string;
  fault?: Fault;
}

const OP_LETTERS = "UDLRZX";
const ONLY_OPS = /^[UDLRZX]*$/;
const NEW_LINE = 10;
const ASCII = new TextDecoder();
// The official judge splits on Unicode White_Space, which differs from \s in U+0085 and U+FEFF.
const TOKEN = /\P{White_Space}+/gu;
/** It holds 1 at the character code of each op. */
const IS_OP = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) =>
  Number(OP_LETTERS.includes(String.fromCharCode(code))),
);
/** A run reads thousands of outputs a second, so they share one buffer. */
let letterBuffer = /* @__PURE__ */ new Uint8Array();

export function maxOps(n: number): number {
  return 2 * n ** 3;
}

/** Reads a program's output, where white space separates the ops. */
export function readOutput(text: string, n: number): ReadOps {
  const limit = maxOps(n);
  const tidy = text.length <= 2 * limit ? readTidyBytes(new TextEncoder().encode(text), n) : undefined;
  if (tidy) return tidy;
  const letters: string[] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    const isOp = token.length === 1 && OP_LETTERS.includes(token);
    if (letters.length === limit || !isOp) return refuse(letters.join(""), token, n);
    letters.push(token);
  }
  return { ops: letters.join("") };
}

/** The line of an output that holds this op. Both count from 1. Undefined if the output has fewer ops. */
export function lineOfOp(text: string, opNumber: number): number | undefined {
  let count = 0;
  for (const { index } of text.matchAll(TOKEN))
    if (++count === opNumber) return text.slice(0, index).split("\n").length;
  return undefined;
}

/** A shortcut for the usual output, one op a line and nothing else. Undefined for any other. */
export function readTidyBytes(output: Uint8Array, n: number): ReadOps | undefined {
  if (output.length % 2 !== 0 || output.length > 2 * maxOps(n)) return undefined;
  const count = output.length / 2;
  if (letterBuffer.length < count) letterBuffer = new Uint8Array(count);
  const codes = letterBuffer;
  for (let index = 0; index < count; index++) {
    const code = output[2 * index] as number;
    if (IS_OP[code] === 0 || output[2 * index + 1] !== NEW_LINE) return undefined;
    codes[index] = code;
  }
  return { ops: ASCII.decode(codes.subarray(0, count)) };
}

/** Reads what a solver function returned: letters, joined or not, or an array with one op an element. */
export function readAnswer(answer: unknown, n: number): ReadOps {
  if (typeof answer === "string") return readLetters(answer, n);
  if (!Array.isArray(answer)) {
    const found = answer === null || answer === undefined ? String(answer) : `a value of type ${typeof answer}`;
    const message = `solve returned ${found}. Return op letters, as a string or an array.`;
    return { ops: "", fault: { kind: "invalid-token", opNumber: 1, message } };
  }
  const limit = maxOps(n);
  const bad = answer.findIndex(
    (op, index) => index === limit || typeof op !== "string" || op.length !== 1 || !OP_LETTERS.includes(op),
  );
  if (bad < 0) return { ops: answer.join("") };
  const element: unknown = answer[bad];
  return refuse(answer.slice(0, bad).join(""), typeof element === "string" ? element : `<${typeof element}>`, n);
}

function readLetters(text: string, n: number): ReadOps {
  if (text.length <= maxOps(n) && ONLY_OPS.test(text)) return { ops: text };
  const letters = text.replace(/\s+/g, "");
  const firstBad = letters.search(/[^UDLRZX]/);
  const end = Math.min(firstBad < 0 ? letters.length : firstBad, maxOps(n));
  return end === letters.length ? { ops: letters } : refuse(letters.slice(0, end), letters.charAt(end), n);
}

function refuse(ops: string, token: string, n: number): ReadOps {
  const opNumber = ops.length + 1;
  if (ops.length === maxOps(n)) {
    const message = `op ${opNumber}: too many ops. At most ${maxOps(n)} are allowed at N = ${n}.`;
    return { ops, fault: { kind: "too-many-ops", opNumber, message } };
  }
  const message = `op ${opNumber}: ${quote(token)} is not an op. ${tokenRemedy(token)}`;
  return { ops, fault: { kind: "invalid-token", opNumber, message } };
}

function tokenRemedy(token: string): string {
  if (/^[UDLRZX]+$/.test(token))
    return "The judge needs the letters apart: give one op a line, or one an array element.";
  if (/^[UDLRZX]+$/i.test(token)) return "The judge takes capital letters only, one op a line.";
  return "Give only U, D, L, R, Z and X, and send anything else to standard error.";
}

/** The contest's output format: one op a line. */
export function encodeOps(ops: string): Uint8Array {
  const bytes = new Uint8Array(2 * ops.length).fill(NEW_LINE);
  for (let index = 0; index < ops.length; index++) bytes[2 * index] = ops.charCodeAt(index);
  return bytes;
}

export function formatOps(ops: string): string {
  return ASCII.decode(encodeOps(ops));
}

/** An answer that could not be read ends in a mark that is no op, so that any judge finds the text WA too. */
export function formatAnswer({ ops, fault }: ReadOps): string {
  return formatOps(ops) + (fault ? `? ${fault.message}\n` : "");
}

/** A shortest walk between two cells. */
export function walk(n: number, from: number, to: number): string {
  const down = Math.floor(to / n) - Math.floor(from / n);
  const right = (to % n) - (from % n);
  return (down < 0 ? "U" : "D").repeat(Math.abs(down)) + (right < 0 ? "L" : "R").repeat(Math.abs(right));
}
