import type { HistoryPoint } from "../../shared/page-data.ts";

/** One failure costs far more than most edits gain, so the runs without any set the scale, unless they are few. */
export function findLowestDrawn(points: readonly Pick<HistoryPoint, "relativeScore" | "failures">[]): number {
  const sound = points.filter(({ failures }) => failures === 0);
  const deciding = 2 * sound.length >= points.length ? sound : points;
  return Math.min(...deciding.map(({ relativeScore }) => relativeScore));
}
