import type { Input, Problem } from "@stackbench/core";
import type { Runner } from "@stackbench/runner";
import { type Case, noGeneratorError } from "../plan/cases.ts";

const MAX_BATCHES_KEPT = 4;

/** Gives each case its input. A generator that is a program makes a batch at a time, on a free core. */
export class InputLoader {
  private readonly batches = new Map<readonly bigint[], Promise<Input[]>>();

  constructor(
    private readonly problem: Problem,
    private readonly runner: Pick<Runner, "runOnFreeCore">,
  ) {}

  async load(wanted: Case): Promise<Input> {
    if (wanted.seed === undefined) return wanted.content;
    if (wanted.content) return wanted.content;
    const seed = BigInt(wanted.seed);
    const batch = this.problem.startsPrograms ? wanted.batch : undefined;
    const inputs = await (batch ? this.loadBatch(batch) : this.generate([seed]));
    return inputs[batch ? batch.indexOf(seed) : 0] as Input;
  }

  private loadBatch(batch: readonly bigint[]): Promise<Input[]> {
    const inputs = this.batches.get(batch) ?? this.generate(batch);
    this.batches.set(batch, inputs);
    const [oldest] = this.batches.keys();
    if (oldest && this.batches.size > MAX_BATCHES_KEPT) this.batches.delete(oldest);
    return inputs;
  }

  private generate(seeds: readonly bigint[]): Promise<Input[]> {
    const { generate, startsPrograms } = this.problem;
    if (generate) return startsPrograms ? this.runner.runOnFreeCore(() => generate(seeds)) : generate(seeds);
    throw noGeneratorError(String(seeds[0]));
  }
}
