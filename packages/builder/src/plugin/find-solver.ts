import { InputError, type PluginSolver } from "@stackbench/core";

/** Finds the solver among a module's exports. Compiled CommonJS nests `default` once more. The name may be empty. */
export function findSolver(exported: unknown): PluginSolver {
  let candidate = exported as { default?: unknown; solve?: unknown } | null | undefined;
  for (let depth = 0; depth < 2 && candidate?.default; depth++) candidate = candidate.default as typeof candidate;
  if (typeof candidate?.solve !== "function") {
    throw new InputError("the file exports no solver. Write: export default { name, solve(board, context) { ... } }");
  }
  const solver = candidate as PluginSolver;
  return {
    name: typeof solver.name === "string" ? solver.name.trim() : "",
    ...(solver.params && { params: solver.params }),
    solve: (input, context) => solver.solve(input, context),
  };
}
