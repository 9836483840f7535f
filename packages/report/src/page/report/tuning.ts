import { areaY, lineY, ruleX, ruleY, tickY } from "@observablehq/plot";
import { type Effect, formatGoodValues, formatImportance, type RowId } from "@stackbench/results/figures";
import { caseDots, chart } from "../chart.ts";
import { element, hint, section } from "../dom.ts";

const BLUE = { stroke: "var(--blue)", strokeWidth: 2, pointerEvents: "none" };

type Level = Effect["curve"][number];
type Trial = Effect["runs"][number];

export function tuningSection(effects: readonly Effect[], open: (row: RowId) => void): HTMLElement {
  return section(
    "Tuning",
    element("div", { className: "charts curves" }, ...effects.map((effect) => curveOf(effect, open))),
    hint(
      "Each curve holds the other parameters at the winner's values, and its band is a 95% interval. A dot is a run, " +
        "less what its case and the other parameters explain, and a cross is a failed one. Click either to open it.",
    ),
  );
}

function curveOf(effect: Effect, open: (row: RowId) => void): HTMLElement {
  const { name, best, scale, curve, runs } = effect;
  const isList = scale === "list";
  const x = ({ value }: Pick<Level, "value">): string | number => (isList ? String(value) : Number(value));
  const band = {
    x,
    y1: ({ moves, margin }: Level) => moves - margin,
    y2: ({ moves, margin }: Level) => moves + margin,
  };
  const top = Math.max(...curve.map(band.y2), ...runs.map(({ moves }) => moves ?? 0));
  const heightOf = ({ moves }: Trial): number => moves ?? top;
  const plot = chart((width) => ({
    height: 200,
    marginTop: 28,
    x: isList
      ? { type: "band", domain: curve.map(x), label: null }
      : { type: scale, label: null, ticks: width / 90, tickFormat: "~g", inset: 6 },
    y: { label: "moves more than the winner", grid: true },
    symbol: { type: "identity" },
    marks: [
      ruleY([0]),
      caseDots(runs, heightOf, ({ row }) => open(row), {
        x,
        y: heightOf,
        r: 2.5,
        stroke: "var(--muted)",
        strokeOpacity: 0.45,
        symbol: ({ moves }: Trial) => (moves === null ? "times" : "circle"),
        title: ({ row }: Trial) => `${row.solver} on ${row.case}`,
      }),
      isList
        ? [
            ruleX(curve, { ...band, ...BLUE, strokeWidth: 14, strokeOpacity: 0.3 }),
            tickY(curve, { x, y: "moves", ...BLUE }),
          ]
        : [
            areaY(curve, { ...band, fill: BLUE.stroke, fillOpacity: 0.25, pointerEvents: "none" }),
            lineY(curve, { x, y: "moves", ...BLUE }),
            ruleX([x({ value: best })], { strokeDasharray: "4 3", pointerEvents: "none" }),
          ],
    ],
  }));
  const title = element("p", { className: "finding" }, `${name} = ${best}`);
  return element(
    "div",
    {},
    title,
    hint(`About as good: ${formatGoodValues(effect)}. Matters: ${formatImportance(effect)}.`),
    plot.node,
  );
}
