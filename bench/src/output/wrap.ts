// Fits sentences to the width of a terminal.
import stringWidth from "string-width";
import { findCommand } from "./invocation.ts";

const USUAL_WIDTH = 80;
/** A figure stays on one line with its interval, and so do the two ends of a change. */
const WORD = /(\s*)(\S+(?: [±→] \S+)*)/g;

/** A pipe has no limit. */
export function measureRoom(stream: NodeJS.WriteStream): number {
  return stream.isTTY ? stream.columns || USUAL_WIDTH : Number.POSITIVE_INFINITY;
}

/** Most text is ASCII, and the library is slow for a table of thousands of lines. */
export function measureText(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** It breaks lines at spaces. A path or a command stays whole even if it is too long, so that it can be pasted. */
export function wrapText(text: string, room: number): string {
  if (room === Number.POSITIVE_INFINITY) return text;
  const lines = text.split("\n").flatMap((line) => (measureText(line) > room ? wrapLine(line, room) : line));
  return lines.join("\n");
}

function wrapLine(line: string, room: number): string[] {
  const indent = " ".repeat(line.length - line.trimStart().length + 2);
  const lines: string[] = [];
  let current = "";
  for (const { gap, word } of splitWords(line)) {
    const longer = current + gap + word;
    if (current === "" || measureText(longer) <= room) {
      current = longer;
    } else {
      lines.push(current);
      current = indent + word;
    }
  }
  return [...lines, current];
}

/** A command counts as one word, from the program's name to the end of the line. */
function splitWords(line: string): { gap: string; word: string }[] {
  const commandStart = findCommand(line) ?? line.length;
  const sentence = line.slice(0, commandStart);
  const words = [...sentence.matchAll(WORD)].map((match) => ({ gap: match[1] as string, word: match[2] as string }));
  if (commandStart === line.length) return words;
  return [...words, { gap: sentence.slice(sentence.trimEnd().length), word: line.slice(commandStart) }];
}
