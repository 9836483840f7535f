// Commands for the user to paste, begun the way that the user began this one.
import { relative } from "node:path";
import { shellLine } from "@stackbench/builder/shell-line";

const INSTALLED_NAME = "stackbench";

/** The start of each command that has been written so far, such as "npx stackbench show". */
const beginnings = new Set<string>();

export function commandLine(name: string, ...words: string[]): string {
  beginnings.add(`${nameProgram()} ${name}`);
  return `${nameProgram()} ${shellLine([name, ...words])}`;
}

/** Gives the place in this line at which a command of `commandLine` begins. */
export function findCommand(line: string): number | undefined {
  const places = [...beginnings].map((beginning) => line.indexOf(beginning)).filter((place) => place >= 0);
  return places.length > 0 ? Math.min(...places) : undefined;
}

/** `script` is the path by which Node.js was given this program. */
export function nameProgram(
  script = process.argv[1],
  environment = process.env,
  isOnTerminal = process.stdout.isTTY || process.stderr.isTTY,
): string {
  if (environment.STACKBENCH_STARTED_AS) return environment.STACKBENCH_STARTED_AS;
  if (script === undefined) return INSTALLED_NAME;
  const folders = script.split(/[/\\]/);
  const isInPackage = folders.includes("node_modules");
  const isLocalCommand = isInPackage && folders.at(-2) === ".bin";
  if (environment.npm_command === "exec" || isLocalCommand) return `npx ${INSTALLED_NAME}`;
  // On Windows a global command is a wrapper, which gives Node.js the file inside the package.
  const isStartedByPath = /\.m?js$/.test(script) && !isInPackage;
  // Programs that read the output count on the usual name.
  if (!isStartedByPath || !isOnTerminal) return INSTALLED_NAME;
  const nearPath = relative(".", script);
  return shellLine(["node", nearPath.length < script.length ? nearPath : script]);
}
