// Nothing in the page is built from markup: a string is always a text node.

type Child = Node | string;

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

export function section(title: string, ...children: Child[]): HTMLElement {
  return element("section", { ariaLabel: title }, element("h2", {}, title), ...children);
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

export interface Choice {
  node: HTMLElement;
  select: HTMLSelectElement;
}

export function choice(label: string, options: readonly string[], onchange: () => void, selected = 0): Choice {
  const select = element(
    "select",
    { onchange, ariaLabel: label },
    ...options.map((text) => element("option", { value: text }, text)),
  );
  select.selectedIndex = Math.min(selected, options.length - 1);
  return { node: element("label", {}, label, select), select };
}

/** A choice of one value, or of `all`, which comes first. */
export function filter(
  label: string,
  all: string,
  values: readonly string[],
  onchange: () => void,
): { node: HTMLElement; admits(value: string): boolean } {
  const { node, select } = choice(label, [all, ...values], onchange);
  return { node, admits: (value) => select.selectedIndex === 0 || value === select.value };
}
