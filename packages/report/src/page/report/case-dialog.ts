import { compareCases } from "@stackbench/results/figures";
import { describeFailure } from "../../failure.ts";
import type { Attempt, PageRow } from "../../page-data.ts";
import { button, controls, element, onKeys } from "../dom.ts";
import { replayView } from "../replay/replay-view.ts";
import { solverNameOf } from "./case-lines.ts";
import type { Comparison } from "./comparison.ts";

export interface CaseDialog {
  node: HTMLElement;
  /** The keys step through `order`, or else through the cases of the row's own side. */
  open(row: PageRow, order?: readonly PageRow[]): void;
}

export function caseDialog(comparison: Comparison): CaseDialog {
  const node = element("dialog", { ariaLabel: "Case" });
  let shown = new AbortController();
  node.onclose = () => node.open || shown.abort();

  const show = (order: readonly PageRow[], index: number, view: "own" | "other" | "both"): void => {
    shown.abort();
    shown = new AbortController();
    const own = order[index] as PageRow;
    const twin = comparison.twinOf(own);
    const both = own.solver === comparison.match?.before ? [own, twin] : [twin, own];
    const rows = { own: [own], other: [twin ?? own], both: both.filter((row) => row !== undefined) }[view];
    const moves = [
      { key: "p", name: "Previous case", isPossible: index > 0, go: () => show(order, index - 1, view) },
      { key: "n", name: "Next case", isPossible: index + 1 < order.length, go: () => show(order, index + 1, view) },
      {
        key: "o",
        name: "Other side",
        isPossible: twin,
        go: () => show(order, index, view === "other" ? "own" : "other"),
      },
      {
        key: "b",
        name: view === "both" ? "One alone" : "Both",
        isPossible: twin,
        go: () => show(order, index, view === "both" ? "own" : "both"),
      },
    ];
    onKeys(
      node,
      Object.fromEntries(moves.filter(({ isPossible }) => isPossible).map(({ key, go }) => [key, go])),
      shown.signal,
    );
    const buttons = moves.map(({ key, name, isPossible, go }) =>
      Object.assign(button(`${name} (${key})`, go), { disabled: !isPossible }),
    );
    const title = element("h2", {}, `Case ${own.case}${own.repeat > 0 ? `, repeat ${own.repeat}` : ""}`);
    const content = element("div", { tabIndex: -1 }, replayView(rows.map(attemptOf), node, shown.signal));
    node.replaceChildren(
      element(
        "div",
        { className: "dialog-head" },
        title,
        controls(
          ...buttons,
          button("Close", () => node.close()),
        ),
      ),
      content,
    );
    if (!node.open) node.showModal();
    // Not a button, or the space bar would press it instead of playing.
    content.focus({ preventScroll: true });
  };

  const casesBeside = ({ solver }: PageRow): PageRow[] =>
    comparison.rowsOf(solver).toSorted((one, other) => compareCases(one.case, other.case));
  return { node, open: (row, order = casesBeside(row)) => show(order, order.indexOf(row), "own") };
}

function attemptOf(row: PageRow): Attempt {
  const { log, replay, command } = row;
  return { name: solverNameOf(row), failure: describeFailure(row), log, replay, command };
}
