import type { RunnableSolver, Scratch } from "@stackbench/builder";
import { isHarmless, storeModule } from "@stackbench/builder";
import { InputError, type ParamValue } from "@stackbench/core";
import { identifySolver, type QueuedJob } from "./protocol.ts";

/** Decides what a worker will run. A refusal is an InputError, worded for the person who submitted the job. */
export class SolverRegistry {
  private readonly received = new Map<string, RunnableSolver>();

  constructor(
    private readonly own: readonly RunnableSolver[],
    private readonly acceptCode: boolean,
    private readonly scratch: Scratch,
  ) {}

  async findSolver({ solver, settings }: QueuedJob, fetchCode: () => Promise<string | null>): Promise<RunnableSolver> {
    const { name, kind, fingerprint } = solver;
    const copy = this.own.find((own) => own.kind === kind && identifySolver(own).fingerprint === fingerprint);
    if (copy?.kind === "command") {
      // Parameters become environment variables, and some of those, such as LD_PRELOAD, run code.
      const takesAny = copy.toolchain !== undefined && copy.params === undefined;
      const isAllowed = (param: string, value: ParamValue): boolean =>
        Object.hasOwn(copy.params ?? {}, param) || (takesAny && isHarmless(param, value));
      const [unknown] = Object.entries(settings.params).find(([param, value]) => !isAllowed(param, value)) ?? [];
      if (unknown) throw new InputError(`${name} declares no parameter ${unknown}. Add it to "params" in the config.`);
    }
    if (copy) return copy;
    if (kind === "module" && this.acceptCode) return this.received.get(fingerprint) ?? this.receive(solver, fetchCode);

    const problem = this.own.some((own) => own.name === name) ? `its copy of ${name} differs` : `it has no ${name}`;
    throw new InputError(({ option }) => {
      const otherRemedy = kind === "module" ? `, or start it with ${option("acceptCode")}` : "";
      return `${problem}. Give it the same solver in its config or with ${option("solvers")}, and restart it${otherRemedy}.`;
    });
  }

  private async receive(wanted: QueuedJob["solver"], fetchCode: () => Promise<string | null>): Promise<RunnableSolver> {
    const code = await fetchCode();
    // Another job may have stored it meanwhile, and a thread may be reading that file.
    const stored = this.received.get(wanted.fingerprint);
    if (stored) return stored;
    const solver = code === null ? undefined : { name: wanted.name, ...storeModule(code, this.scratch) };
    if (solver?.fingerprint !== wanted.fingerprint) {
      throw new InputError(`the code of ${wanted.name} did not arrive whole. Submit it again.`);
    }
    this.received.set(wanted.fingerprint, solver);
    return solver;
  }
}
