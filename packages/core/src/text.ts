/** Cuts users' text to one short line, with nothing in it that a terminal would act on. */
export function oneLine(text: string, maxLength: number): string {
  if (text === "") return text;
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
  return line.length > maxLength ? `${line.slice(0, maxLength - 1).replace(/\p{Surrogate}$/u, "")}…` : line;
}

export function parseDecimal(text: string): number | undefined {
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Splits NAME=VALUE at its first equals sign. */
export function splitAssignment(text: string): [string, string] | undefined {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
  return name === undefined || value === undefined ? undefined : [name, value];
}

/** Keeps the lines of users' text, and replaces what a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/\r$/gm, "").replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}
