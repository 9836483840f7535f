export { renderReplay } from "./replay.ts";
export { renderReport } from "./report.ts";
