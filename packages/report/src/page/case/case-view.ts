// One case: what one solver did, or two side by side. The picture is the problem's own.
import type { CaseVerdict } from "@stackbench/core";
import { element, hint, type ReplaySlot } from "@stackbench/core/dom";
import { formatScore } from "@stackbench/results/figures";
import type { Attempt } from "../../shared/page-data.ts";
import { makeFrame } from "./frame.ts";

/** A replay plays, and hears keys within `keyScope`, until `signal` aborts. */
export function showCase(attempts: readonly Attempt[], keyScope: HTMLElement, signal: AbortSignal): HTMLElement {
  const panes = element("div", { className: "panes" });
  const slots: ReplaySlot[] = [];
  for (const attempt of attempts) {
    const { name, picture, verdict } = attempt;
    const node = element("div", { className: "pane" }, element("h3", { className: "attempt" }, name));
    const log = attempt.log ? showLog(attempt.log) : undefined;
    if (picture?.kind === "replay") {
      slots.push({ node, data: picture.data, verdict, log });
    } else {
      if (verdict) node.append(showVerdict(verdict));
      node.append(
        element("div", { className: "picture-and-log" }, showPicture(attempt, signal), ...(log ? [log] : [])),
      );
    }
    panes.append(node);
  }
  const player = slots.length > 0 ? globalThis.playReplays?.(slots, keyScope, signal) : undefined;
  return element("div", {}, ...(player ? [player] : []), panes);
}

function showLog(log: string): HTMLElement {
  return element("div", {}, element("h3", {}, "Log"), element("pre", { className: "log" }, log));
}

function showVerdict({ status, score, message }: CaseVerdict): HTMLElement {
  if (status === "AC") return element("p", { className: "finding" }, `AC: score ${formatScore(score)}`);
  return element("p", { className: "fault" }, `${status}: ${message}`);
}

function showPicture({ name, picture, command }: Attempt, signal: AbortSignal): HTMLElement {
  if (picture?.kind === "page") return makeFrame(picture.packed, `The picture of ${name}`, signal);
  if (picture?.kind === "missing") return hint(picture.reason);
  if (command === undefined) return hint("This page has no picture of the case.");
  return element("div", {}, hint("This case is not embedded. Make its page with:"), element("pre", {}, command));
}
