import { fileURLToPath } from "node:url";
import type { Problem } from "@stackbench/core";
import { AHC059 } from "@stackbench/simulator";

/** The project's problem. Nothing else asks which one it is. */
export function chooseProblem(): Problem {
  // The build puts the adapter beside this code.
  return { ...AHC059, pluginAdapter: fileURLToPath(new URL("./plugin-adapter.js", import.meta.url)) };
}
