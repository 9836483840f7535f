import { lineY, ruleY, text } from "@observablehq/plot";
import { type DuelFindings, formatDuelVerdict } from "@stackbench/results/figures";
import { chart } from "../chart.ts";
import { element, hint, section } from "../dom.ts";

const LINES = [
  { side: "better", stroke: "var(--blue)" },
  { side: "worse", stroke: "var(--orange)", strokeDasharray: "6 3" },
] as const;
/** Evidence far past a bound would flatten the rest. */
const HEADROOM = 1.6;

export function duelSection(
  { verdict, margin, accept, reject, evidence }: DuelFindings,
  sides: readonly string[],
): HTMLElement {
  const bounds = [
    { height: accept, name: "shown", dy: -8 },
    { height: reject, name: "ruled out", dy: 10 },
  ];
  const last = evidence.slice(-1);
  const plot = chart((width) => ({
    height: 260,
    marginTop: 28,
    marginRight: 56,
    marginBottom: 40,
    x: { label: "pairs", domain: [0, last[0]?.pairs ?? 1], ticks: Math.min(width / 90, last[0]?.pairs ?? 1) },
    y: {
      label: "evidence (log likelihood ratio)",
      domain: [HEADROOM * reject, HEADROOM * accept],
      clamp: true,
      grid: true,
    },
    marks: [
      ruleY([accept, reject], { strokeWidth: 1.5 }),
      bounds.map(({ height, name, dy }) => text([name], { y: height, frameAnchor: "left", dx: 4, dy })),
      LINES.map(({ side, ...look }) => [
        lineY(evidence, { x: "pairs", y: side, strokeWidth: 2, marker: evidence.length === 1, ...look }),
        text(last, {
          x: "pairs",
          y: side,
          text: () => side,
          textAnchor: "start",
          dx: 8,
          dy: side === "better" ? -6 : 6,
          fill: look.stroke,
        }),
      ]),
    ],
  }));
  return section(
    "Duel",
    element("p", { className: `headline ${verdict}` }, formatDuelVerdict(verdict, sides, margin)),
    evidence.length > 0 ? plot.node : hint("It ended before there were pairs enough to weigh."),
    hint(
      "A line that reaches the upper bound gives its verdict. Once both have been below the lower one, they are the same.",
    ),
  );
}
