// Loads a compiled solver, and prints a `Description` of it as JSON.
import { InputError } from "@stackbench/core";
import { captureOutput, writeAll } from "./capture-output.ts";
import { loadSolver } from "./load.ts";
import type { Description } from "./prepare.ts";
import { refuseStandardInput } from "./refuse-stdin.ts";

const exit = process.exit.bind(process);

function end(description: Description): never {
  writeAll(1, Buffer.from(`\n${JSON.stringify(description)}`));
  return exit(0);
}

refuseStandardInput();
captureOutput(() => {});
loadSolver(process.argv[2] as string).then(
  ({ name, params }) => end({ name, params }),
  (thrown) => end(thrown instanceof InputError ? { refusal: thrown.message } : {}),
);
