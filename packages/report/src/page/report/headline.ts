// Did the change help? The answer in one sentence, and the change itself.
import { changeBetween, formatChange, formatCount, formatMeanLoss } from "@stackbench/results/figures";
import type { Edit, Match } from "../../page-data.ts";
import { choice, controls, element, hint, section } from "../dom.ts";
import type { Comparison } from "./comparison.ts";

const VERBS = {
  better: "is better than",
  worse: "is worse than",
  identical: "is identical to",
  "no detectable change": "is too close to call against",
};
const LINE_KINDS: Record<string, string> = { "+": "added", "-": "removed", "@": "hunk" };
const LONGEST_OPEN_PATCH = 40;

export function headlineSection(comparison: Comparison, sides: readonly string[], edits: readonly Edit[]): HTMLElement {
  const choose = (): void => comparison.choose({ before: before.select.value, after: after.select.value });
  const after = choice("Solver", sides, choose, sides.indexOf(comparison.match?.after ?? ""));
  const before = choice("against", sides, choose, sides.indexOf(comparison.match?.before ?? ""));
  const sentence = element("p", { role: "status" });
  const source = element("div");
  comparison.follow(() => {
    const match = { before: before.select.value, after: after.select.value };
    const { verdict, text } = findingOf(comparison, match);
    Object.assign(sentence, { className: `headline ${verdict}`, textContent: text });
    const edit = edits.find((one) => [one.before, one.after].every((side) => Object.values(match).includes(side)));
    source.replaceChildren(...(edit ? editView(edit) : []));
  });
  return section("Comparison", sentence, controls(after.node, before.node), source);
}

function findingOf(comparison: Comparison, { before, after }: Match): { verdict: string; text: string } {
  const { objective } = comparison;
  const result = changeBetween(comparison.rowsOf(before), comparison.rowsOf(after), objective);
  if (!result) return { verdict: "", text: `${after} and ${before} have no cleared input in common.` };
  const { verdict, change, lossBefore, lossAfter } = result;
  const count = (side: "before" | "after", other: "before" | "after"): number =>
    comparison.pairs.filter((pair) => pair[side].status !== "AC" && pair[other].status === "AC").length;
  const [broken, mended] = [count("after", "before"), count("before", "after")];
  const cleared = comparison.pairs.filter(({ difference }) => difference !== undefined).length;
  const means = `${formatMeanLoss(lossBefore, objective)} → ${formatMeanLoss(lossAfter, objective)}`;
  const facts = [
    broken > 0 && `it does not clear ${formatCount(broken, "case")} that the other clears`,
    mended > 0 && `it clears ${formatCount(mended, "case")} that the other does not`,
    change
      ? `${formatChange(change, objective)} ${objective.unit} on ${formatCount(cleared, "case")} (${means})`
      : "no case is cleared by both",
  ];
  return { verdict, text: `${after} ${VERBS[verdict]} ${before}: ${facts.filter(Boolean).join("; ")}.` };
}

function editView({ before, after, notes, patch }: Edit): HTMLElement[] {
  const lines = patch.split("\n").slice(0, -1);
  const painted = lines.map((line) => element("span", { className: LINE_KINDS[line.charAt(0)] ?? "" }, `${line}\n`));
  const diff = element(
    "details",
    { open: lines.length <= LONGEST_OPEN_PATCH },
    element("summary", {}, `Source diff from ${before} to ${after}`),
    element("pre", { className: "diff" }, ...painted),
  );
  return [...notes.map((note) => hint(note)), ...(patch ? [diff] : [])];
}
