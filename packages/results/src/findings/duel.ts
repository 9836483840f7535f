// What a duel found, as the terminal and the report show it.
import type { Objective } from "@stackbench/core";
import { formatNumber } from "../format.ts";

/** Something that n cases did not show may still happen 3 times in n. */
const RULE_OF_THREE = 3;

export type DuelVerdict = "better" | "worse" | "same" | "undecided";

/** The new solver's loss minus the old one's, or else who failed: only the old one, only the new one, or both. */
export type PairOutcome = number | "fixed" | "broken" | "both-failed";

export interface PairFindings {
  kind: "duel";
  verdict: DuelVerdict;
  /** It is null if the noise was to set it, and too few pairs ran. */
  margin: number | null;
  /** Whether failed cases decided, and not the losses. */
  restsOnFailures: boolean;
  objective: Objective;
  outcomes: PairOutcome[];
}

/** An earlier release stored the log likelihood ratios of its own test, and their bounds. */
export interface EvidenceFindings {
  kind: "duel";
  verdict: DuelVerdict;
  margin: number;
  accept: number;
  reject: number;
  evidence: { pairs: number; better: number; worse: number }[];
}

export type DuelFindings = PairFindings | EvidenceFindings;

export function formatDuelVerdict(findings: DuelFindings, [older, newer]: readonly string[]): string {
  const { verdict, margin } = findings;
  if (verdict === "undecided") return "Undecided: it stopped before the evidence sufficed.";
  if (verdict !== "same") return `${newer} is ${verdict} than ${older}.`;
  if (!margin) return `${newer} is the same as ${older}: no pair differed.`;
  const shown = margin.toLocaleString("en-US", { maximumSignificantDigits: 3 });
  const unit = "objective" in findings ? ` ${findings.objective.unit}` : "";
  return `${newer} is the same as ${older}, within the margin of ${shown}${unit}.`;
}

/** How rare a difference or a failure could have gone unseen. It is undefined where that does not matter. */
export function formatDuelLimit({ verdict, outcomes }: PairFindings): string | undefined {
  const compared = outcomes.filter((outcome) => typeof outcome === "number").length;
  const cases = Math.floor(compared / RULE_OF_THREE);
  // Anything is rarer than 1 case in 1.
  if (cases < 2) return undefined;
  const rarity = `rarer than 1 case in ${formatNumber(cases)} could have been missed.`;
  if (verdict === "same") return `A difference or a failure ${rarity}`;
  return compared === outcomes.length ? `A failure ${rarity}` : undefined;
}
