// Finds and draws points on a surface, by changing one axis at a time.
import type { Random } from "@stackbench/core";
import { sum } from "@stackbench/results/figures";
import type { Point } from "./axis.ts";
import type { Surface } from "./surface.ts";

const DESCENT_SWEEPS = 8;

/** Gives the lowest point that a descent from one of `starts` reaches. */
export function findLowestPoint(surface: Surface, starts: readonly Point[]): Point {
  const ends = starts.map((start) => {
    const point = [...start];
    for (let sweep = 0; sweep < DESCENT_SWEEPS; sweep++) {
      for (const axis of point.keys()) {
        const losses = surface.along(axis, point);
        point[axis] = losses.indexOf(Math.min(...losses));
      }
    }
    return { point, loss: surface.at(point) };
  });
  return ends.reduce((lowest, end) => (end.loss < lowest.loss ? end : lowest)).point;
}

/** This is Gibbs sampling: after a few sweeps, a point's chance is in proportion to exp(-loss / width). */
export function drawPoint(surface: Surface, start: Point, width: number, sweeps: number, random: Random): Point {
  const point = [...start];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (const axis of point.keys()) {
      const losses = surface.along(axis, point);
      const least = Math.min(...losses);
      const chances = losses.map((loss) => Math.exp((least - loss) / width));
      point[axis] = drawIndex(chances, random);
    }
  }
  return point;
}

export function drawIndex(weights: readonly number[], random: Random): number {
  let left = random() * sum(weights);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.length - 1;
}
