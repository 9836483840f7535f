/** What a caller calls its options and commands. A package says which it means, and the caller words it. */
export interface Terms {
  option(name: string): string;
  command(name: string, options?: Record<string, string | true>): string;
}

export type Wording = string | ((terms: Terms) => string);
export type Warn = (wording: Wording) => void;

export const LIBRARY_TERMS: Terms = {
  option: (name) => `\`${name}\``,
  command: (name, options) => `\`${name}\`${options ? ` with ${JSON.stringify(options)}` : ""}`,
};

export function worded(wording: Wording, terms: Terms): string {
  return typeof wording === "function" ? wording(terms) : wording;
}
