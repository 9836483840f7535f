// Which of a solver's stored versions is the best. Runs differ in their cases, so versions meet on those they share.
import { groupBy, type Row } from "../row.ts";
import { average, estimate } from "../statistics.ts";
import { fromEveryRun } from "../store/runs.ts";
import { identityOf, keptFiles, rowsOfVersion, type Version } from "./version.ts";

interface Contestant {
  /** The run with the most rows of this code and these parameters. */
  version: Version;
  rows: Row[];
}

/** From the fairest ground for a meeting to the roughest. */
const GROUNDS: ((row: Row) => string)[] = [
  (row) => `${row.inputSha256} ${row.steps ?? `${row.timeLimitMs} ms`}`,
  (row) => `${row.inputSha256}`,
  () => "any case",
];

/** Of those with rows and sources. Among equals, the newest. */
export function strongestOf(versions: readonly Version[]): Version | undefined {
  const measured = versions.flatMap((version) => {
    const rows = fromEveryRun(() => rowsOfVersion(version), () => {}, [version.run]).flat();
    return rows.length > 0 ? [{ version, rows }] : [];
  });
  let champion: Contestant | undefined;
  for (const runs of groupBy(measured, ({ version, rows }) => identityOf(version, rows)).values()) {
    const { version } = runs.reduce((most, run) => (run.rows.length >= most.rows.length ? run : most));
    const challenger = { version, rows: runs.flatMap(({ rows }) => rows) };
    if (keptFiles(version) && (!champion || isAtLeastAsGood(challenger, champion))) champion = challenger;
  }
  return champion?.version;
}

function isAtLeastAsGood(challenger: Contestant, champion: Contestant): boolean {
  const lead = GROUNDS.map((ground) => {
    const [own, other] = [meanScores(challenger.rows, ground), meanScores(champion.rows, ground)];
    return estimate(
      [...own].flatMap(([key, score]) => (other.has(key) ? [score - (other.get(key) ?? 0)] : [])),
      { step: 1 },
    );
  }).find(Boolean);
  // A quick look at a few cases may have been lucky, so it has to win beyond doubt.
  const evidence = challenger.rows.length / champion.rows.length;
  const handicap = evidence < 0.5 ? 1 : evidence > 2 ? -1 : 0;
  return (lead?.mean ?? 0) >= handicap * (lead?.margin ?? 0);
}

function meanScores(rows: readonly Row[], ground: (row: Row) => string): Map<string, number> {
  return new Map([...groupBy(rows, ground)].map(([key, own]) => [key, average(own.map((row) => row.score)) ?? 0]));
}
