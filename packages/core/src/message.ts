/** What a caller calls its options and commands. A package says which it means, and the caller words it. */
export interface OptionNames {
  option(name: string): string;
  command(name: string, options?: Record<string, string | true>): string;
}

export type Message = string | ((optionNames: OptionNames) => string);
export type Warn = (message: Message) => void;

export const LIBRARY_NAMES: OptionNames = {
  option: (name) => `\`${name}\``,
  command: (name, options) => `\`${name}\`${options ? ` with ${JSON.stringify(options)}` : ""}`,
};

export function formatMessage(message: Message, optionNames: OptionNames): string {
  return typeof message === "function" ? message(optionNames) : message;
}
