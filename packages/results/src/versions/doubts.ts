// What a user should know before relying on a stored version.
import type { Objective } from "@stackbench/core";
import { formatCount } from "../format.ts";
import { readHistory } from "../history/history.ts";
import { formatChange } from "../units.ts";
import { listChallengers } from "./ranking.ts";
import type { StoredSolver } from "./stored-solver.ts";
import { type RankedVersion, rankVersions } from "./version.ts";

/** A sentence on a version that is ahead of the best one, if there is any. */
export function describeChallenger(
  name: string,
  ranking: readonly RankedVersion[],
  objective: Objective,
): string | undefined {
  const [challenger] = listChallengers(ranking);
  const distance = challenger?.measureDistance();
  if (!challenger || !distance) return undefined;
  const { sharedCases } = distance;
  const basis = sharedCases > 0 ? `on ${formatCount(sharedCases, "shared case")}` : "through other versions";
  const lead = `${formatChange(distance, objective)} ${objective.unit} ${basis}`;
  return `${name}@${challenger.version.id} may be better: it is at ${lead}, which is too little to tell. A duel can.`;
}

/** `name` is the solver's name or file, as the user gave it. */
export function listDoubts(name: string, { id, record }: StoredSolver): string[] {
  const ranking = rankVersions(readHistory(record.problem), name);
  const own = ranking.find(({ version }) => version.appearances.some(({ results }) => results.id === id));
  if (!own) return [];
  const challenger = own === ranking[0] ? describeChallenger(name, ranking, record.problem.objective) : undefined;
  const failures = `This version has failed ${own.failures} of its ${formatCount(own.cases, "case")}.`;
  return [...(own.failures > 0 ? [failures] : []), ...(challenger ? [challenger] : [])];
}
