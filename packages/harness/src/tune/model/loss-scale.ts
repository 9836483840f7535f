// Losses may be a few percent or a billion points, so every size that the tuner assumes comes from here.
import type { Objective } from "@stackbench/core";
import { groupBy, SMALL_SHARE_OF_NOISE, sum } from "@stackbench/results/figures";

/** A small change is this many times the least that matters. */
export const RESOLUTIONS_IN_A_SMALL_CHANGE = 3;
const RESOLUTION_SHARE_OF_SPREAD = 0.01;
/** This serves when no two runs of a case differ and the objective has no step. */
const FALLBACK_RESOLUTION = 0.01;
const MIN_DEVIATION_IN_STEPS = 0.3;

interface CaseLoss {
  case: string;
  loss: number | undefined;
}

export interface LossScale {
  /** The least difference that matters. */
  resolution: number;
  /** Runs that happen to agree still count as having this much noise. */
  minDeviation: number;
  /** If not, the cases may differ by far more than the settings do, and only runs of one case are compared. */
  areCasesAlike: boolean;
}

export function measureLossScale(runs: readonly CaseLoss[], { step, smallChange }: Objective): LossScale {
  // A problem that can name one small change for all its cases has cases of about one size.
  const areCasesAlike = smallChange !== undefined;
  const resolution = areCasesAlike
    ? smallChange / RESOLUTIONS_IN_A_SMALL_CHANGE
    : RESOLUTION_SHARE_OF_SPREAD * measureSpread(runs) || step || FALLBACK_RESOLUTION;
  return { resolution, minDeviation: MIN_DEVIATION_IN_STEPS * Math.max(step, resolution), areCasesAlike };
}

/** Gives each run's loss less the median of its case. */
export function centreOnCases(runs: readonly CaseLoss[]): (number | undefined)[] {
  const medians = new Map<string, number | undefined>();
  for (const [name, own] of groupBy(runs, (run) => run.case)) {
    const losses = own.flatMap(({ loss }) => loss ?? []).sort((one, other) => one - other);
    medians.set(name, losses[losses.length >> 1]);
  }
  return runs.map((run) => (run.loss === undefined ? undefined : run.loss - (medians.get(run.case) as number)));
}

/** Gives the mean distance of a run from the median of its case. */
function measureSpread(runs: readonly CaseLoss[]): number {
  const distances = centreOnCases(runs).flatMap((loss) => (loss === undefined ? [] : Math.abs(loss)));
  return sum(distances) / Math.max(1, distances.length);
}

/** Gives the change that is just worth knowing of. `deviation` is that of the difference between two runs of a case. */
export function chooseSmallChange({ smallChange }: Objective, deviation: number): number {
  return smallChange ?? SMALL_SHARE_OF_NOISE * deviation;
}
