// What a page and a problem's replay script are both built from. Nothing is made from markup: a string is always text.
import type { CaseVerdict } from "./problem.ts";

/** The place in a page for the replay of one output. */
export interface ReplaySlot {
  /** The replay is appended to it. */
  node: HTMLElement;
  /** What the problem's `picture` gave. */
  data: unknown;
  verdict: CaseVerdict | undefined;
  /** The solver's log, for the replay to place. */
  log: HTMLElement | undefined;
}

/** Fills the slots, and returns the controls that play them in step. It hears keys in `keyScope` until `signal` aborts. */
export type PlayReplays = (slots: readonly ReplaySlot[], keyScope: HTMLElement, signal: AbortSignal) => HTMLElement;

declare global {
  /** A problem's replay script sets this. */
  var playReplays: PlayReplays | undefined;
}

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function svgElement(
  tag: string,
  attributes: Record<string, string | number> = {},
  ...children: Child[]
): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(node, attributes);
  node.append(...children);
  return node;
}

export function setAttributes(node: Element, attributes: Record<string, string | number>): void {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
}

export function hint(...children: Child[]): HTMLElement {
  return element("p", { className: "hint" }, ...children);
}

export function controls(...children: Child[]): HTMLElement {
  return element("div", { className: "controls" }, ...children);
}

export function button(text: string, onclick: () => void, ariaLabel: string | null = null): HTMLButtonElement {
  return element("button", { type: "button", onclick, ariaLabel }, text);
}

export function checkbox(label: string, onchange: () => void): { node: HTMLElement; input: HTMLInputElement } {
  const input = element("input", { type: "checkbox", onchange });
  return { node: element("label", {}, input, label), input };
}

/** Calls the action of each plain key that is pressed within `scope`, until `signal` aborts. */
export function onKeys(
  scope: HTMLElement,
  actions: Record<string, (event: KeyboardEvent) => void>,
  signal: AbortSignal,
): void {
  const listener = (event: KeyboardEvent): void => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
    event.preventDefault();
    action(event);
  };
  scope.addEventListener("keydown", listener, { signal });
}
