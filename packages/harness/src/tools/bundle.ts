import { bundleSolver, detectLanguage, usesOwnLocation } from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import { resolveLimits } from "../options/limits.ts";
import { inCall } from "../plan/call.ts";
import { configuredDefaults } from "../plan/config.ts";
import { assertTaken, paramsFor } from "../plan/params.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { chooseOneSource, type OneSolverOptions } from "./solve.ts";

/** One file to submit, and the files that it was made from. */
export function bundle(options: OneSolverOptions): Promise<{ code: string; sources: string[] }> {
  return inCall(options, async (call) => {
    // A default count of steps is for trying things out, and must not end up in a submission.
    const { steps: _, ...usual } = configuredDefaults().limits;
    const { timeLimitMs, steps } = resolveLimits({ ...usual, ...options });
    const source = chooseOneSource(options);
    const solver =
      source.kind === "command" || (source.kind === "file" && detectLanguage(source.file))
        ? undefined
        : await prepareSolver(source, call);
    if (solver?.kind !== "module") {
      throw new InputError(
        `${source.kind === "file" ? source.file : source.name} is a program. Only built-in and plug-in solvers can be bundled: submit its source.`,
      );
    }
    const { pluginAdapter } = call.problem;
    if (pluginAdapter === undefined) {
      throw new InputError(
        `${solver.name} is a plug-in, and this contest takes only programs. Submit a program's source.`,
      );
    }
    assertTaken([solver], options.params ?? {});
    const params = paramsFor(solver, options.params);
    const settings = { params, repeat: 0, steps, timeLimitMs };
    const code = await bundleSolver(solver.file, pluginAdapter, settings);
    if (solver.files.some(usesOwnLocation))
      call.warn(`${solver.name} asks where its files are. Data that it reads there is not bundled: import it.`);
    return { code, sources: solver.files.flatMap(({ path, built }) => (built ? [] : path)) };
  });
}
