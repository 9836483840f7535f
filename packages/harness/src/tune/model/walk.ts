// Finds and draws points on a surface, by changing one axis at a time.
import type { Random } from "@stackbench/core";
import type { Point } from "./axis.ts";
import type { Surface } from "./surface.ts";

const DESCENT_SWEEPS = 8;

/** The lowest point that a descent from one of `starts` reaches. */
export function lowestPoint(surface: Surface, starts: readonly Point[]): Point {
  const ends = starts.map((start) => {
    const point = [...start];
    for (let sweep = 0; sweep < DESCENT_SWEEPS; sweep++) {
      for (const axis of point.keys()) {
        const moves = surface.along(axis, point);
        point[axis] = moves.indexOf(Math.min(...moves));
      }
    }
    return { point, moves: surface.at(point) };
  });
  return ends.reduce((lowest, end) => (end.moves < lowest.moves ? end : lowest)).point;
}

/** Gibbs sampling: after a few sweeps, a point's chance is in proportion to exp(-moves / scale). */
export function wander(surface: Surface, start: Point, scale: number, sweeps: number, random: Random): Point {
  const point = [...start];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (const axis of point.keys()) {
      const moves = surface.along(axis, point);
      const least = Math.min(...moves);
      point[axis] = drawIndex(
        moves.map((value) => Math.exp((least - value) / scale)),
        random,
      );
    }
  }
  return point;
}

export function drawIndex(weights: readonly number[], random: Random): number {
  let left = random() * weights.reduce((total, weight) => total + weight, 0);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.length - 1;
}
