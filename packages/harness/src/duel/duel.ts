import { InputError } from "@stackbench/core";
import { drawFreshSeeds, isSameName, type Row, rowKey, writeFindings } from "@stackbench/results";
import { resolveLimits } from "../options/limits.ts";
import { DEFAULTS } from "../options/rules.ts";
import { fingerprintOfCases, listCases } from "../plan/cases.ts";
import { type Entry, entryOf } from "../plan/entries.ts";
import { assertTaken, paramsFor } from "../plan/params.ts";
import type { PreparedSolver } from "../plan/prepared.ts";
import { prepareInTurn } from "../plan/solvers.ts";
import { inSession, type Session } from "../session/session.ts";
import { runExperiment, type Start } from "../session/start.ts";
import { rowId } from "../session/task.ts";
import { Referee } from "./referee.ts";
import type { DuelOptions, DuelResult } from "./types.ts";

const LOOKAHEAD = 8;

type Pair = [Entry, Entry];

/** Runs two solvers on one case after another, until it can tell which is better. */
export function duel(options: DuelOptions): Promise<DuelResult> {
  const ownOptions = ["margin", "alpha", "maxRuns", "newParams", "newSteps"] as const;
  const unstarted = { verdict: "undecided" as const, pairs: 0, change: null, failure: undefined, mended: [] };
  return runExperiment({ command: "duel", ownOptions, work, unstarted }, options);
}

async function work(start: Start): Promise<DuelResult> {
  const { margin = DEFAULTS.margin, alpha = DEFAULTS.duelAlpha, maxRuns = DEFAULTS.duelRuns, ...given } = start.options;
  const mostPairs = Math.floor(maxRuns / 2);
  if (mostPairs === 0) throw new InputError(({ option }) => `A pair is two runs. Give ${option("maxRuns")} 2 or more.`);
  const options = given.seeds || given.inputs ? start.options : { ...start.options, seeds: drawFreshSeeds(mostPairs) };
  const cases = listCases(options).slice(0, mostPairs);
  const [older, newer] = await prepareSides(start);
  assertTaken([older, newer], options.params ?? {});
  assertTaken([newer], options.newParams ?? {}, "newParams");
  const oldSide = { label: older.name, solver: older, params: paramsFor(older, options.params) };
  const newSide = {
    label: newer.name,
    solver: newer,
    params: paramsFor(newer, { ...options.params, ...options.newParams }),
  };
  const limits = resolveLimits(options);
  const newLimits = { ...limits, steps: options.newSteps ?? limits.steps };
  const pairs = cases.map((input): Pair => [entryOf(oldSide, input, limits), entryOf(newSide, input, newLimits)]);
  const [oldIdentity, newIdentity] = (pairs[0] ?? []).map(({ solver, settings }) =>
    JSON.stringify([solver.fingerprint, settings]),
  );
  const referee = new Referee({ margin, alpha, isSameSolver: oldIdentity === newIdentity });

  const plan = { ...start, options, solvers: [older, newer], inputsFingerprint: fingerprintOfCases(cases) };
  return inSession(plan, async (session) => {
    await play(pairs, referee, session, start);
    if (session.run) writeFindings(session.run, referee.findings);
    const { findings, change, failure, mended } = referee;
    return { verdict: findings.verdict, pairs: referee.pairs, change, failure, mended };
  });
}

async function prepareSides({ sources = [], call }: Start): Promise<[PreparedSolver, PreparedSolver]> {
  const [older, newer] = sources.length === 2 ? await prepareInTurn(sources, call) : [];
  if (!older || !newer)
    throw new InputError(`A duel takes two solvers, not ${sources.length}. Name the old one, then the new.`);
  if (!isSameName(older.name, newer.name)) return [older, newer];
  return [
    { ...older, name: `${older.name} (old)` },
    { ...newer, name: `${newer.name} (new)` },
  ];
}

async function play(pairs: readonly Pair[], referee: Referee, session: Session, { call }: Start): Promise<void> {
  const rows = new Map(session.rows.map((row) => [rowKey(row), row]));
  const over = new AbortController();
  const judgeWhatIsReady = (): void => {
    while (!referee.verdict) {
      const [before, after] = (pairs[referee.pairs] ?? []).map((entry) => rows.get(rowKey(rowId(entry))));
      if (!before || !after) return;
      referee.add(before, after);
      call.emit({ type: "pair", pairs: referee.pairs, change: referee.change, nearness: referee.nearness });
    }
    over.abort();
  };
  const onRow = (row: Row): void => {
    rows.set(rowKey(row), row);
    judgeWhatIsReady();
  };
  judgeWhatIsReady();
  // The sides take turns to go first, so that neither always gets the same core or moment.
  const entries = pairs.flatMap((pair, index) => (index % 2 === 0 ? pair : pair.toReversed()));
  await session.execute(entries, { lookahead: LOOKAHEAD, onRow, stop: over.signal });
}
