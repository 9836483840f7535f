// Results go to standard output. Progress, notes and warnings go to standard error.

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function warn(text: string): void {
  // On a terminal, a progress bar may be on this line.
  note(`${process.stderr.isTTY ? "\r\x1b[K" : ""}warning: ${oneLine(text, 1000)}`);
}

/** Users' text, cut short and with nothing in it that a terminal would act on. */
export function oneLine(text: string, maxLength: number): string {
  if (text === "") return text;
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
  return line.length > maxLength ? `${line.slice(0, maxLength - 1).replace(/\p{Surrogate}$/u, "")}…` : line;
}
