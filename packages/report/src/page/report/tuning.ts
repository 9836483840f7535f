import { areaY, lineY, ruleX, ruleY, tickY } from "@observablehq/plot";
import type { Objective } from "@stackbench/core";
import { element, hint } from "@stackbench/core/dom";
import {
  type Effect,
  formatGoodValues,
  formatImportance,
  type RowId,
  type TuneFindings,
} from "@stackbench/results/figures";
import { drawCaseDots, makeChart } from "../parts/chart.ts";
import { section } from "../parts/section.ts";

const BLUE = { stroke: "var(--blue)", strokeWidth: 2, pointerEvents: "none" };

type Level = Effect["curve"][number];
type Trial = Effect["runs"][number];

export function makeTuningSection({ effects, objective }: TuneFindings, open: (row: RowId) => void): HTMLElement {
  return section(
    "Tuning",
    element("div", { className: "charts curves" }, ...effects.map((effect) => drawCurve(effect, objective, open))),
    hint(
      "Each curve holds the other parameters at the winner's values, and its band is a 95% interval. A dot is a run, " +
        "less what its case and the other parameters explain, and a cross is a failed one. Click either to open it.",
    ),
  );
}

function drawCurve(effect: Effect, objective: Objective, open: (row: RowId) => void): HTMLElement {
  const { name, best, scale, curve, runs } = effect;
  const isList = scale === "list";
  const x = ({ value }: Pick<Level, "value">): string | number => (isList ? String(value) : Number(value));
  const band = {
    x,
    y1: ({ loss, margin }: Level) => loss - margin,
    y2: ({ loss, margin }: Level) => loss + margin,
  };
  // A failed run is drawn at the top.
  const top = Math.max(...curve.map(band.y2), ...runs.flatMap(({ loss }) => loss ?? []));
  const getHeight = ({ loss }: Trial): number => loss ?? top;
  const chart = makeChart((width) => ({
    height: 200,
    marginTop: 28,
    x: isList
      ? { type: "band", domain: curve.map(x), label: null }
      : { type: scale, label: null, ticks: width / 90, tickFormat: "~g", inset: 6 },
    y: { label: `${objective.unit} ${objective.lossField ? "more" : "worse"} than the winner`, grid: true },
    symbol: { type: "identity" },
    marks: [
      ruleY([0]),
      drawCaseDots(runs, getHeight, ({ row }) => open(row), {
        x,
        y: getHeight,
        r: 2.5,
        stroke: "var(--muted)",
        strokeOpacity: 0.45,
        symbol: ({ loss }: Trial) => (loss === null ? "times" : "circle"),
        title: ({ row }: Trial) => `${row.solver} on ${row.case}`,
      }),
      isList
        ? [
            ruleX(curve, { ...band, ...BLUE, strokeWidth: 14, strokeOpacity: 0.3 }),
            tickY(curve, { x, y: "loss", ...BLUE }),
          ]
        : [
            areaY(curve, { ...band, fill: BLUE.stroke, fillOpacity: 0.25, pointerEvents: "none" }),
            lineY(curve, { x, y: "loss", ...BLUE }),
            ruleX([x({ value: best })], { strokeDasharray: "4 3", pointerEvents: "none" }),
          ],
    ],
  }));
  const title = element("p", { className: "finding" }, `${name} = ${best}`);
  return element(
    "div",
    {},
    title,
    hint(`About as good: ${formatGoodValues(effect)}. Matters: ${formatImportance(effect, objective)}.`),
    chart.node,
  );
}
