import { InputError, type Params } from "@stackbench/core";

export type SearchParams = {
  startTemperature: number;
  endTemperature: number;
  /** How many windows a step draws before it ruins the most promising one. */
  windows: number;
  /** The most stops in a window. */
  widestWindow: number;
};

/** The moves charged for a parking, at the start and at the end of the search. */
export type ParkingParams = { startPenalty: number; endPenalty: number };

const RANGES: Record<keyof SearchParams | keyof ParkingParams, { least: number; most: number; whole?: true }> = {
  startTemperature: { least: 0.001, most: 1000 },
  endTemperature: { least: 0.001, most: 1000 },
  windows: { least: 1, most: 100, whole: true },
  widestWindow: { least: 1, most: 100, whole: true },
  startPenalty: { least: 0, most: 40 },
  endPenalty: { least: 0, most: 40 },
};

export function checkParams(params: Params): void {
  for (const [name, { least, most, whole }] of Object.entries(RANGES)) {
    const value = params[name];
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= least && value <= most) || (whole && !Number.isInteger(value))) {
      throw new InputError(
        ({ option }) =>
          `${option("params")} ${name}=${value}: use a ${whole ? "whole " : ""}number from ${least} to ${most}.`,
      );
    }
  }
}
