import { InputError, MAX_ROWS } from "@stackbench/core";
import { countOf, formatNumber, meanOf } from "@stackbench/results/figures";
import { DEFAULTS } from "../cli/flags.ts";
import { shellWords } from "../cli/invocation.ts";
import { type Flags, numberOf, wholeOf } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { type Column, colorsFor, formatTable } from "../output/table.ts";
import { note, print } from "../output/terminal.ts";
import { casesOf, fingerprintOfCases, withDefaultCases } from "../plan/cases.ts";
import { limitsOf } from "../plan/limits.ts";
import { flagsForParams } from "../plan/params.ts";
import { onlySource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { startOf } from "../session/resume.ts";
import { inSession } from "../session/session.ts";
import { candidatesOf } from "../tune/candidates.ts";
import { CONFIRMATION_SHARE, confirmationCases, describeConfirmation } from "../tune/confirmation.ts";
import { race, type Standing } from "../tune/race.ts";
import { trialIn } from "../tune/trial.ts";

const TUNING_SEEDS = "1000-1099";
const STANDINGS_SHOWN = 40;
const COLUMNS: Column[] = [
  { title: "candidate", isText: true },
  { title: "cases" },
  { title: "moves" },
  { title: "result", isText: true },
];

export default async function tune(typed: Flags): Promise<ExitCode> {
  const start = startOf("tune", typed);
  const flags = withDefaultCases({ ...DEFAULTS, ...start.flags }, TUNING_SEEDS);
  const limits = limitsOf(flags);
  const maxRuns = wholeOf(flags, "max-runs", 1, MAX_ROWS) ?? MAX_ROWS;
  const maxTimeMs = 1000 * (numberOf(flags, "max-time", 0.1, 1e7) ?? Number.POSITIVE_INFINITY);
  const cases = casesOf(flags);
  const solver = await prepareSolver(start.resumed?.sources[0] ?? onlySource(flags));
  const candidates = candidatesOf(solver, flags);
  const freshCases = confirmationCases(cases, maxRuns);
  const raceRuns = maxRuns - 2 * freshCases.length;
  if (raceRuns < candidates.length) {
    throw new InputError(
      `--max-runs ${maxRuns} cannot try each of ${candidates.length} candidates once. Give at least ${2 * candidates.length + 4}.`,
    );
  }

  const plan = { ...start, flags, solvers: [solver], inputsFingerprint: fingerprintOfCases(cases) };
  const { session, result } = await inSession(plan, async (open) => {
    const startedAt = performance.now();
    note(`Racing ${countOf(candidates.length, "candidate")} on up to ${countOf(cases.length, "case")}.`);
    const standings = await race(candidates, {
      cases,
      maxRuns: raceRuns,
      trial: trialIn(open, solver, limits, startedAt + maxTimeMs * (1 - CONFIRMATION_SHARE)),
      onRound: (done, left) => note(`After ${countOf(done, "case")}: ${left} left.`),
    });
    const winner = standings.find(({ out, moves }) => !out && moves.length > 0);
    if (!winner || open.interrupted) return { standings };
    note(`Confirming the winner against the defaults on ${countOf(freshCases.length, "fresh case")}.`);
    const confirm = trialIn(open, solver, limits, startedAt + maxTimeMs);
    const [defaults = [], own = []] = await confirm([{ label: solver.name, params: {} }, winner], freshCases);
    return { standings, winner, confirmation: describeConfirmation(defaults, own) };
  });

  const { standings, winner, confirmation } = result;
  print(formatStandings(standings, winner));
  print(`\n${countOf(session.rows.length, "run")} in all, stored in ${session.run.rowsFile}`);
  if (session.interrupted) return EXIT.interrupted;
  if (!winner || !confirmation) {
    print("There is no winner: every candidate failed, or the time ran out before one case was done.");
    return EXIT.failed;
  }
  print(`${confirmation.text}\n${shellWords(flagsForParams(winner.params))}`);
  return confirmation.winnerFailed ? EXIT.failed : EXIT.ok;
}

function formatStandings(standings: readonly Standing[], winner: Standing | undefined): string {
  const rows = standings.slice(0, STANDINGS_SHOWN).map((standing) => {
    const { label, moves, out } = standing;
    return [
      label,
      formatNumber(moves.length),
      formatNumber(meanOf(moves), 1),
      out ?? (standing === winner ? "winner" : "not told apart"),
    ];
  });
  const hidden = standings.length - rows.length;
  return formatTable(COLUMNS, rows, colorsFor(process.stdout)) + (hidden > 0 ? `\nand ${hidden} more` : "");
}
