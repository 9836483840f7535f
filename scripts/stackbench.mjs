// Runs the command from a checkout, for the npm scripts.
import "./ready.mjs";

// npm moves to the package's folder, but paths are relative to where the user is.
if (process.env.npm_command === "run" || process.env.npm_command === "run-script") {
  process.chdir(process.env.INIT_CWD ?? ".");
  process.env.STACKBENCH_STARTED_AS = "npm run stackbench --";
}
await import("../dist/stackbench.js");
