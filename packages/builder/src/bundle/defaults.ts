// A program gets its parameters as environment variables, and the judge sets none of them.
import type { Params } from "@stackbench/core";

export function readsEnvironment(code: string): boolean {
  return /\b(secure_)?getenv\b/.test(code);
}

/**
 * C++ code that sets each variable that is not set. It goes at the end of the file, since an #include at the top would
 * come before the user's pragmas and macros. Its priority makes it run before any global variable is initialised.
 */
export function writeDefaults(variables: Params): string {
  const lines = Object.entries(variables).map(
    ([name, value]) => `  if (!getenv(${quoteString(name)})) putenv((char*)${quoteString(`${name}=${value}`)});`,
  );
  return [
    "",
    "// These are the defaults of the parameters. They are set before any other code runs.",
    "#include <stdlib.h>",
    "__attribute__((constructor(101))) static void stackbench_set_defaults() {",
    ...lines,
    "}",
    "",
  ].join("\n");
}

function quoteString(text: string): string {
  const toOctal = (letter: string): string => `\\${letter.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[^ -\uffff]/g, toOctal)}"`;
}
