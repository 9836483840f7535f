import type { DuelFindings } from "./duel.ts";
import type { TuneFindings } from "./tune.ts";

export * from "./duel.ts";
export * from "./tune.ts";

export type Findings = DuelFindings | TuneFindings;
