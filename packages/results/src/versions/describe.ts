// What is shown of a ranked version, in the terminal and on the live page.
import type { Params } from "@stackbench/core";
import { chooseAppearance, type RankedVersion } from "./version.ts";

/** It is also public JSON, which has null where a figure is unknown. */
export interface VersionDescription {
  id: string;
  best: boolean;
  comment: string;
  cases: number;
  failures: number;
  failsMore: boolean;
  distance: { mean: number; margin: number | null; sharedCases: number } | null;
  params: Params;
  file: string | null;
  hasSources: boolean;
  /** The id of the run that stands for it. */
  run: string;
  runs: string[];
}

export function describeVersion(ranked: RankedVersion, place: number): VersionDescription {
  const { version, cases, failures, failsMore } = ranked;
  const { indexed, results } = chooseAppearance(version);
  const distance = ranked.measureDistance();
  // The comment of a duel, or of a run that took the version from the store, is about something else.
  const own = version.appearances.filter((one) => one.results.label === one.results.name);
  const { comment, run } = own.find((one) => one.indexed.comment)?.indexed ?? indexed;
  return {
    id: version.id,
    best: place === 0,
    comment,
    cases,
    failures,
    failsMore,
    distance: distance ? { ...distance, margin: distance.margin ?? null } : null,
    params: { ...results.configParams, ...results.params },
    file: results.file ?? null,
    hasSources: version.hasSources,
    run: run.id,
    runs: [...new Set(version.appearances.map((one) => one.indexed.run.id))],
  };
}
