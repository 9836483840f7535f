// Chooses each next setting from a model of all the runs so far. No setting needs repeats: the regression averages.
import { type Objective, type Random, seededRandom } from "@stackbench/core";
import { sum } from "@stackbench/results/figures";
import type { Axis, Point } from "./axis.ts";
import { drawLatinHypercube } from "./draws.ts";
import { dropUnclearedCases, type Fit, fitRuns, type Run } from "./fit.ts";
import { ModelTerms } from "./surface.ts";
import { drawIndex, drawPoint } from "./walk.ts";

const SETTINGS_A_CASE = 10;
const MAX_DRAWS_A_CASE = 100;
const FIRST_RUNS_AN_AXIS = 12;
/** The model is fitted again after this many more runs, or this share more. */
const REFIT_RUNS = 30;
const REFIT_SHARE = 0.1;
/** A reach is counted in deviations of a run. The draws close in on the lowest region as the budget is spent. */
const FIRST_REACH = 1.5;
const LAST_REACH = 0.6;
const WINNER_REACH = 1 / 8;
const SWEEPS_A_DRAW = 3;
const WINNER_DRAWS = 300;
/** A fit takes the newest runs only, which keeps its cost bounded. */
const MAX_RUNS_FITTED = 5000;

export class Search {
  private readonly terms: ModelTerms;
  private readonly firstRuns: number;
  private nextFitAt: number;
  private fit: Fit | undefined;
  private fitted: readonly Run[] = [];
  private spread: Point[] = [];

  constructor(
    private readonly axes: readonly Axis[],
    private readonly objective: Objective,
    maxRuns: number,
    private readonly random: Random,
  ) {
    this.terms = new ModelTerms(axes);
    this.firstRuns = Math.min(maxRuns / 3, Math.max(REFIT_RUNS, FIRST_RUNS_AN_AXIS * axes.length));
    this.nextFitAt = this.firstRuns;
  }

  /** Gives different settings to run on one more case. `progress` is the share of the budget that is spent. */
  propose(runs: readonly Run[], progress: number): Point[] {
    const reach = FIRST_REACH * (LAST_REACH / FIRST_REACH) ** progress;
    if (runs.length >= this.nextFitAt && runs.some(({ loss }) => loss !== undefined)) this.refit(runs, reach);
    const points = new Map<string, Point>();
    const add = (point: Point): unknown => points.set(String(point), point);
    for (let draws = 0; draws < SETTINGS_A_CASE; draws++) {
      add(this.fit ? this.drawLow(this.fit, reach) : this.drawAnywhere());
    }
    // A setting that is alone on its case tells nothing, so a second one comes from anywhere.
    for (let draws = SETTINGS_A_CASE; points.size < 2 && draws < MAX_DRAWS_A_CASE; draws++) add(this.drawAnywhere());
    return [...points.values()];
  }

  private refit(runs: readonly Run[], reach: number): void {
    this.fitted = dropUnclearedCases(runs).slice(-MAX_RUNS_FITTED);
    this.fit = fitRuns(this.terms, this.fitted, reach, this.objective);
    this.nextFitAt = runs.length + Math.max(REFIT_RUNS, REFIT_SHARE * runs.length);
  }

  private drawLow({ surface, deviation, weights }: Fit, reach: number): Point {
    const { point } = this.fitted[drawIndex(weights, this.random)] as Run;
    return drawPoint(surface, point, reach * deviation, SWEEPS_A_DRAW, this.random);
  }

  private drawAnywhere(): Point {
    if (this.spread.length === 0) {
      const drawn = drawLatinHypercube(this.axes.length, Math.ceil(this.firstRuns), this.random);
      this.spread = drawn.map((shares) =>
        this.axes.map(({ levels }, axis) => Math.floor((shares[axis] as number) * levels.length)),
      );
    }
    return this.spread.pop() as Point;
  }
}

/** With an infinite reach, all runs weigh the same. */
export function fitAllRuns(axes: readonly Axis[], runs: readonly Run[], objective: Objective, reach = LAST_REACH): Fit {
  return fitRuns(new ModelTerms(axes), runs.slice(-MAX_RUNS_FITTED), reach, objective);
}

/** The middle of the good region is steadier than the lowest point, unless it lies between two such regions. */
export function chooseWinner({ surface, lowest, deviation }: Fit): Point {
  const random = seededRandom(0);
  const points: Point[] = [];
  while (points.length < WINNER_DRAWS) {
    points.push(drawPoint(surface, points.at(-1) ?? lowest, WINNER_REACH * deviation, 1, random));
  }
  const averageOverDraws = (measure: (point: Point) => number): number => sum(points.map(measure)) / WINNER_DRAWS;
  const middle = surface.terms.axes.map(({ isOrdered }, axis) =>
    isOrdered ? Math.round(averageOverDraws((point) => point[axis] as number)) : (lowest[axis] as number),
  );
  return surface.at(middle) <= averageOverDraws((point) => surface.at(point)) ? middle : lowest;
}
