import { formatNumber } from "@stackbench/results/figures";
import type { ReplayData } from "../../page-data.ts";
import { element, hint } from "../dom.ts";
import { boardView } from "./board-view.ts";
import { Playback } from "./playback.ts";
import { depthPlot, visitMap } from "./plots.ts";
import { transport } from "./transport.ts";

const DECK_CARDS_SHOWN = 11;
const LEGEND = { player: "player", trail: "trail", twin: "twin of the top card", parked: "parked card" };

export function replayView(data: ReplayData, keyScope: HTMLElement): { node: HTMLElement; pause(): void } {
  const playback = new Playback(data);
  const board = boardView(playback);
  const state = element("p", { className: "state" });
  const deckTitle = element("h3");
  const deck = element("ol", { className: "deck" });
  const update = (): void => {
    const { game, position, ops } = playback;
    const latest = position > 0 ? ` (${ops[position - 1]})` : "";
    state.textContent = `op ${position} of ${ops.length}${latest} · ${game.moves} moves · ${game.cardsLeft} cards left`;
    deckTitle.textContent = `Deck: ${game.deck.length}`;
    const below = game.deck.length - DECK_CARDS_SHOWN;
    deck.replaceChildren(
      ...game.deck
        .slice(-DECK_CARDS_SHOWN)
        .reverse()
        .map((label) => element("li", {}, String(label))),
    );
    if (below > 0) deck.append(element("li", { className: "more" }, `+${below}`));
    board.update();
    depth.update();
  };
  const player = transport(playback, keyScope, update);
  const depth = depthPlot(playback, player.seek);
  update();

  const legend = Object.entries(LEGEND).map(([kind, name]) =>
    element("span", {}, element("i", { className: kind }), name),
  );
  const stage = element("div", {}, player.node, state, board.node, element("p", { className: "legend" }, ...legend));
  const side = element(
    "div",
    { className: "side" },
    element("div", {}, deckTitle, deck),
    element("div", {}, element("h3", {}, "Visits to each cell"), visitMap(playback)),
    element("div", { className: "wide" }, element("h3", {}, "Deck depth by op: click to seek"), depth.node),
    hint("Space plays. ← → step, with Shift by 20. Home and End jump. + and − change the speed."),
  );
  return {
    node: element("div", {}, verdictLine(playback), element("div", { className: "replay" }, stage, side)),
    pause: player.pause,
  };
}

function verdictLine({ verdict }: Playback): HTMLElement {
  if (verdict.status === "WA") {
    return element("p", { className: "fault" }, `WA: ${verdict.fault.message} The replay stops there.`);
  }
  const left = verdict.cardsLeft > 0 ? `, ${verdict.cardsLeft} cards left` : "";
  return element(
    "p",
    { className: "finding" },
    `${verdict.status}: score ${formatNumber(verdict.score)}, ${formatNumber(verdict.moves)} moves${left}`,
  );
}
