// The script that a page runs to replay outputs: one alone, or two in step.
import { checkbox, onKeys, type ReplaySlot } from "@stackbench/core/dom";
import { fillSlot } from "./pane.ts";
import { makeTransport } from "./transport.ts";
import "./replay.css";

/** The choice holds from one case to the next. */
let showsRoute = false;

function playReplays(slots: readonly ReplaySlot[], keyScope: HTMLElement, signal: AbortSignal): HTMLElement {
  const panes = slots.map((slot) => fillSlot(slot, (position) => transport.seek(position)));
  const draw = (): void => {
    showsRoute = route.input.checked;
    for (const pane of panes) pane.show(transport.position(), showsRoute);
  };
  const route = checkbox("Whole route", draw);
  route.input.checked = showsRoute;
  onKeys(keyScope, { r: () => route.input.click() }, signal);

  const playbacks = panes.map(({ playback }) => playback);
  const opCount = Math.max(...playbacks.map(({ ops }) => ops.length));
  const transport = makeTransport(opCount, draw, keyScope, signal);
  transport.node.append(route.node);
  // An output that went wrong opens where it did.
  const faulty = playbacks.findLast(({ verdict }) => verdict.status !== "AC");
  transport.seek(faulty ? faulty.ops.length : 0);
  return transport.node;
}

globalThis.playReplays = playReplays;
