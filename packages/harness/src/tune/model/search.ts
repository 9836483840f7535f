// Chooses each next setting from a model of all the runs so far. No setting needs repeats: the regression averages.
import { type Random, seededRandom } from "@stackbench/core";
import { average } from "@stackbench/results/figures";
import { latinHypercube } from "../candidates.ts";
import type { Axis, Point } from "./axis.ts";
import { type Fit, fitRuns, type Run } from "./fit.ts";
import { Terms } from "./surface.ts";
import { drawIndex, wander } from "./walk.ts";

const SETTINGS_A_CASE = 10;
const FIRST_RUNS_AN_AXIS = 12;
/** The model is fitted again after this many more runs, or this share more. */
const REFIT_RUNS = 30;
const REFIT_SHARE = 0.1;
/** In deviations of a run. The draws close in on the lowest region as the budget is spent. */
const [FIRST_REACH, LAST_REACH, ANSWER_REACH] = [1.5, 0.6, 1 / 8];
const SWEEPS_A_DRAW = 3;
const ANSWER_DRAWS = 300;
/** A fit takes the newest runs only, which keeps its cost bounded. */
const MAX_RUNS_FITTED = 5000;

export class Search {
  private readonly terms: Terms;
  private readonly firstRuns: number;
  private fit: Fit | undefined;
  private fitted: readonly Run[] = [];
  private fittedAt = 0;
  private spread: Point[] = [];

  constructor(
    readonly axes: readonly Axis[],
    budget: number,
    private readonly random: Random,
  ) {
    this.terms = new Terms(axes);
    this.firstRuns = Math.min(budget / 3, Math.max(REFIT_RUNS, FIRST_RUNS_AN_AXIS * axes.length));
  }

  /** Different settings to run on one more case. `progress` is the share of the budget that is spent. */
  propose(runs: readonly Run[], progress: number): Point[] {
    const reach = FIRST_REACH * (LAST_REACH / FIRST_REACH) ** progress;
    const due = this.fit ? this.fittedAt + Math.max(REFIT_RUNS, REFIT_SHARE * this.fittedAt) : this.firstRuns;
    if (runs.length >= due && runs.some(({ moves }) => moves !== undefined)) {
      [this.fitted, this.fittedAt] = [runs.slice(-MAX_RUNS_FITTED), runs.length];
      this.fit = fitRuns(this.terms, this.fitted, reach);
    }
    const points = new Map<string, Point>();
    // A setting that is alone on its case tells nothing, so a second one comes from anywhere.
    for (let draws = 0; draws < SETTINGS_A_CASE || (points.size < 2 && draws < 10 * SETTINGS_A_CASE); draws++) {
      const point = this.fit && draws < SETTINGS_A_CASE ? this.drawLow(this.fit, reach) : this.drawAnywhere();
      points.set(String(point), point);
    }
    return [...points.values()];
  }

  private drawLow({ surface, deviation, weights }: Fit, reach: number): Point {
    const { point } = this.fitted[drawIndex(weights, this.random)] as Run;
    return wander(surface, point, reach * deviation, SWEEPS_A_DRAW, this.random);
  }

  private drawAnywhere(): Point {
    if (this.spread.length === 0) {
      this.spread = latinHypercube(this.axes.length, Math.ceil(this.firstRuns), this.random).map((shares) =>
        this.axes.map(({ levels }, axis) => Math.floor((shares[axis] ?? 0) * levels.length)),
      );
    }
    return this.spread.pop() as Point;
  }
}

export function finalFit(axes: readonly Axis[], runs: readonly Run[]): Fit {
  return fitRuns(new Terms(axes), runs.slice(-MAX_RUNS_FITTED), LAST_REACH);
}

/** The middle of the good region, which is steadier than the lowest point, unless it lies between two such regions. */
export function chooseWinner({ surface, lowest, deviation }: Fit): Point {
  const [random, scale] = [seededRandom(0), ANSWER_REACH * deviation];
  let point = lowest;
  const points = Array.from({ length: ANSWER_DRAWS }, () => (point = wander(surface, point, scale, 1, random)));
  const middle = surface.terms.axes.map(({ isOrdered }, axis) =>
    isOrdered ? Math.round(average(points.map((one) => one[axis] ?? 0)) ?? 0) : (lowest[axis] ?? 0),
  );
  return surface.at(middle) <= (average(points.map((one) => surface.at(one))) ?? 0) ? middle : lowest;
}
