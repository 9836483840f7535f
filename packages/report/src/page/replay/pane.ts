// One output's board, deck, log and figures.
import { formatCount, formatNumber } from "@stackbench/results/figures";
import type { Attempt, ReplayData } from "../../page-data.ts";
import { element, hint } from "../dom.ts";
import { boardView } from "./board-view.ts";
import { Playback, type Walk } from "./playback.ts";
import { depthPlot, visitMap } from "./plots.ts";
import { longestWalks } from "./walks.ts";

const DECK_CARDS_SHOWN = 11;
const LEGEND = { player: "player", trail: "trail", twin: "twin of the top card", parked: "parked card" };

export interface Pane {
  node: HTMLElement;
  playback?: Playback;
  show?(position: number, showsRoute: boolean): void;
}

export function paneOf(attempt: Attempt, seek: (position: number) => void): Pane {
  const { replay, command, log } = attempt;
  const head = [element("h3", { className: "attempt" }, attempt.name), ...verdictLines(attempt)];
  const logView = log ? [titled("Log", element("pre", { className: "log" }, log), "wide")] : [];
  if (!replay) {
    const remedy = [hint("This replay is not embedded. Make it with:"), element("pre", {}, command ?? "")];
    return { node: element("div", {}, ...head, ...remedy, ...logView) };
  }

  const playback = new Playback(replay);
  const [board, depth] = [boardView(playback), depthPlot(playback, seek)];
  const [state, deck] = [element("p", { className: "state" }), element("div")];
  let picked: Walk | undefined;
  const show = (position: number, showsRoute: boolean): void => {
    playback.seek(position);
    if (picked?.end !== position) picked = undefined;
    state.textContent = stateOf(playback);
    deck.replaceChildren(...deckView(playback.game.deck));
    board.update({ showsRoute, walk: picked });
    depth.update();
  };
  const walks = longestWalks(playback, (walk) => {
    picked = walk;
    seek(walk.end);
  });
  const legend = Object.entries({ ...LEGEND, ...(replay.verdict.status === "PARTIAL" && { left: "card left" }) }).map(
    ([kind, name]) => element("span", {}, element("i", { className: kind }), name),
  );
  const stage = element("div", {}, state, board.node, element("p", { className: "legend" }, ...legend));
  const side = element(
    "div",
    { className: "side" },
    ...logView,
    titled("Longest walks between two stops, as (row, column)", walks, "wide"),
    deck,
    titled("Visits to each cell", visitMap(playback)),
    titled("Deck depth by op: click to seek", depth.node, "wide"),
  );
  return { node: element("div", {}, ...head, element("div", { className: "replay" }, stage, side)), playback, show };
}

function titled(title: string, content: HTMLElement, className = ""): HTMLElement {
  return element("div", { className }, element("h3", {}, title), content);
}

function stateOf({ game, position, ops }: Playback): string {
  const latest = position > 0 ? ` (${ops[position - 1]})` : "";
  return `op ${position} of ${ops.length}${latest} · ${game.moves} moves · ${game.cardsLeft} cards left`;
}

function deckView(deck: readonly number[]): HTMLElement[] {
  const below = deck.length - DECK_CARDS_SHOWN;
  const cards = deck
    .slice(-DECK_CARDS_SHOWN)
    .reverse()
    .map((label) => element("li", {}, String(label)));
  const more = below > 0 ? [element("li", { className: "more" }, `+${below}`)] : [];
  return [element("h3", {}, `Deck: ${deck.length}`), element("ol", { className: "deck" }, ...cards, ...more)];
}

function verdictLines({ failure, replay }: Attempt): HTMLElement[] {
  const line = (className: string, text: string): HTMLElement => element("p", { className }, text);
  // An illegal output's own verdict says the same, and where.
  const isTold = failure?.startsWith("WA") && replay?.verdict.status === "WA";
  if (failure && !isTold)
    return [line("fault", failure), ...(replay ? [hint("The replay is of what it printed.")] : [])];
  return replay ? [line(replay.verdict.status === "AC" ? "finding" : "fault", describe(replay))] : [];
}

function describe({ verdict, faultLine }: ReplayData): string {
  if (verdict.status === "WA")
    return `WA${faultLine ? ` at line ${faultLine} of the output` : ""}: ${verdict.fault.message}`;
  const left = verdict.cardsLeft > 0 ? `, ${formatCount(verdict.cardsLeft, "card")} left` : "";
  return `${verdict.status}: score ${formatNumber(verdict.score)}, ${formatCount(verdict.moves, "move")}${left}`;
}
