// The schedule is computed here and not by the host, whose Math.pow may differ from machine to machine.

let startTemperature: f64 = 1;
let endTemperature: f64 = 1;
let startPenalty: f64 = 0;
let endPenalty: f64 = 0;

export function setTemperatures(start: f64, end: f64): void {
  startTemperature = start;
  endTemperature = end;
}

export function setPenalties(start: f64, end: f64): void {
  startPenalty = start;
  endPenalty = end;
}

/** Falls geometrically as `progress` goes from 0 to 1. */
export function temperatureAt(progress: f64): f64 {
  return startTemperature * Math.pow(endTemperature / startTemperature, progress);
}

/** The moves charged for a parking, which pins the walk to a cell that other pairs might have done without. */
export function penaltyAt(progress: f64): f64 {
  return startPenalty + (endPenalty - startPenalty) * progress;
}
