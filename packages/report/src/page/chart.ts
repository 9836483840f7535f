import { type DotOptions, dot, type Markish, type PlotOptions, plot } from "@observablehq/plot";
import { element } from "./dom.ts";

/** Okabe and Ito's colours, which most kinds of colour blindness leave apart. No chart relies on them alone. */
const PALETTE = ["var(--blue)", "var(--orange)", "var(--green)", "var(--purple)", "var(--yellow)", "var(--sky)"];
/** More dots than this add nothing to the eye, and slow the page. */
const MAX_DOTS = 800;
const EXTREMES = 50;

export interface Chart {
  node: HTMLElement;
  redraw(): void;
  /** Undefined until the chart has been laid out. */
  current(): ReturnType<typeof plot> | undefined;
}

/** A plot that is drawn at the width it is given, and again when that changes. */
export function chart(optionsFor: (width: number) => PlotOptions, afterDraw?: () => void): Chart {
  const node = element("div", { className: "chart" });
  let width = 0;
  let drawn: ReturnType<typeof plot> | undefined;
  const redraw = (): void => {
    if (width === 0) return;
    drawn = plot({ width, style: { fontSize: "12px" }, ...optionsFor(width) });
    node.replaceChildren(drawn);
    afterDraw?.();
  };
  new ResizeObserver(() => {
    if (node.clientWidth === width) return;
    width = node.clientWidth;
    // Drawing changes the height, which an observer may not do while it is being told of a change.
    requestAnimationFrame(redraw);
  }).observe(node);
  return { node, redraw, current: () => drawn };
}

export function colorScale(domain: readonly string[]): {
  type: "categorical";
  domain: readonly string[];
  range: string[];
} {
  return { type: "categorical", domain, range: PALETTE };
}

/** The frame and the legend of a plot with a colour and a mark for each solver. */
export function solverFrame(solvers: readonly string[]): PlotOptions {
  return {
    height: 250,
    marginLeft: 52,
    marginTop: 28,
    marginBottom: 40,
    inset: 8,
    color: colorScale(solvers),
    symbol: { domain: solvers, legend: solvers.length > 0 },
  };
}

/** An even selection of the items, few enough to draw. */
export function thinned<T>(items: readonly T[], most = MAX_DOTS): T[] {
  const stride = Math.max(1, items.length / most);
  return items.filter((_, index) => Math.floor(index / stride) !== Math.floor((index - 1) / stride));
}

/** Dots that each open their case. Of too many, the highest and the lowest stay, with an even selection of the rest. */
export function caseDots<T>(
  items: readonly T[],
  heightOf: (item: T) => number,
  open: (item: T) => void,
  options: DotOptions,
): Markish {
  const sorted = items.toSorted((one, other) => heightOf(one) - heightOf(other));
  const drawn = [...new Set([...thinned(sorted), ...sorted.slice(0, EXTREMES), ...sorted.slice(-EXTREMES)])];
  return dot(drawn, {
    r: 3,
    ...options,
    className: "opens",
    render(indexes, scales, values, dimensions, context, next) {
      const group = next?.(indexes, scales, values, dimensions, context) ?? null;
      for (const [place, node] of [...(group?.children ?? [])].entries())
        node.addEventListener("click", () => open(drawn[indexes[place] ?? 0] as T));
      return group;
    },
  });
}

export function dotsNote(count: number): string {
  const thinning = count > MAX_DOTS ? ` Of the ${count}, the extremes and an even selection are drawn.` : "";
  return `Click a dot to open its case.${thinning}`;
}
