// What a duel found, as its report draws it.

export type DuelVerdict = "better" | "worse" | "same" | "undecided";

export interface DuelFindings {
  kind: "duel";
  verdict: DuelVerdict;
  margin: number;
  accept: number;
  reject: number;
  evidence: { pairs: number; better: number; worse: number }[];
}

export function formatDuelVerdict(verdict: DuelVerdict, [older, newer]: readonly string[], margin: number): string {
  if (verdict === "undecided") return "Undecided: it stopped before the evidence sufficed.";
  return verdict === "same"
    ? `${newer} is the same as ${older}, within the margin of ${margin}.`
    : `${newer} is ${verdict} than ${older}.`;
}
