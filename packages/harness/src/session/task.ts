// From what is to be run to a job, and from its outcome to a judged row.
import { hash } from "node:crypto";
import { oneLine } from "@stackbench/core";
import { type CaseFiles, isFailure, type Row, type RowId } from "@stackbench/results";
import type { Job, Outcome } from "@stackbench/runner";
import { formatAnswer, formatBoard, judgeOps } from "@stackbench/simulator";
import { loadBoard } from "../plan/cases.ts";
import type { Entry } from "../plan/entries.ts";

const MAX_MESSAGE_LENGTH = 300;

export interface Task {
  entry: Entry;
  job: Job;
}

export function rowId({ label, input, settings }: Entry): RowId & Pick<Row, "seed"> {
  return { solver: label, case: input.name, seed: input.seed, repeat: settings.repeat };
}

export function taskOf(entry: Entry): Task {
  return { entry, job: { solver: entry.solver, board: loadBoard(entry.input), settings: entry.settings } };
}

export function judgeTask({ entry, job }: Task, outcome: Outcome): { row: Row; files: CaseFiles } {
  const { ending, memoryMib, worker } = outcome;
  const { input, settings } = entry;
  const inputText = formatBoard(job.board);
  const { status, score, moves, cardsLeft, message } = verdictOf(job, ending);
  const row: Row = {
    solver: entry.label,
    case: input.name,
    seed: input.seed,
    repeat: settings.repeat,
    status,
    score,
    moves,
    cardsLeft,
    timeMs: Math.round(outcome.timeMs * 10) / 10,
    inputSha256: hash("sha256", inputText),
    message: oneLine(message, MAX_MESSAGE_LENGTH),
    timeLimitMs: settings.timeLimitMs,
    memoryLimitMib: settings.memoryLimitMib,
    steps: settings.steps,
    params: settings.params,
    memoryMib: memoryMib && Math.ceil(memoryMib),
    worker: worker && oneLine(worker, MAX_MESSAGE_LENGTH),
    data: outcome.data,
  };
  const answer = ending.state === "answered" ? formatAnswer(ending.answer) : undefined;
  const output = isFailure(row) && outcome.printed ? Buffer.from(outcome.printed, "latin1") : answer;
  return { row, files: { output, log: outcome.log, input: input.seed === undefined ? inputText : undefined } };
}

function verdictOf(
  { board }: Job,
  ending: Outcome["ending"],
): Pick<Row, "status" | "score" | "moves" | "cardsLeft" | "message"> {
  if (ending.state !== "answered") return { status: ending.state, score: 0, message: ending.message };
  const verdict = judgeOps(board, ending.answer);
  return { ...verdict, message: verdict.status === "WA" ? verdict.fault.message : "" };
}
