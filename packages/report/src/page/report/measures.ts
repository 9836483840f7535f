import type { PageRow } from "../../page-data.ts";

export interface Measure {
  name: string;
  of(row: PageRow): number | undefined;
}

export function recordedMeasures(rows: readonly PageRow[]): Measure[] {
  const names = new Set(rows.flatMap((row) => Object.keys(row.data)));
  return [...names].map((name) => ({ name, of: (row) => row.data[name] }));
}

/** What a case's moves can be set against. */
export function measuresOf(rows: readonly PageRow[]): Measure[] {
  return [
    { name: "time (ms)", of: (row) => row.timeMs },
    { name: "distance between twins", of: (row) => row.twinDistance },
    { name: "board size", of: (row) => row.size },
    ...recordedMeasures(rows),
  ];
}
