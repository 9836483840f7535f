import type { Attempt } from "../../page-data.ts";
import { checkbox, element, hint, onKeys } from "../dom.ts";
import { paneOf } from "./pane.ts";
import { transport } from "./transport.ts";

const KEYS = "Space plays. ← → step, with Shift by 20. Home and End jump. + and − change the speed. r draws the route.";

/** One attempt, or two that play in step. It plays, and hears keys within `keyScope`, until `signal` aborts. */
export function replayView(attempts: readonly Attempt[], keyScope: HTMLElement, signal: AbortSignal): HTMLElement {
  const panes = attempts.map((attempt) => paneOf(attempt, (position) => player.seek(position)));
  const row = element("div", { className: "panes" }, ...panes.map(({ node }) => node));
  const playbacks = panes.flatMap(({ playback }) => playback ?? []);
  if (playbacks.length === 0) return row;

  const draw = (): void => {
    for (const pane of panes) pane.show?.(player.position(), route.input.checked);
  };
  const route = checkbox("Whole route", draw);
  onKeys(keyScope, { r: () => route.input.click() }, signal);
  const player = transport(Math.max(...playbacks.map(({ ops }) => ops.length)), draw, keyScope, signal);
  player.node.append(route.node);
  // An output that went wrong opens where it did.
  player.seek(playbacks.findLast(({ verdict }) => verdict.status !== "AC")?.ops.length ?? 0);
  return element("div", {}, player.node, row, hint(KEYS));
}
