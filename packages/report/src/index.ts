export { renderReplay, renderStoredReplay } from "./replay.ts";
export { renderReport } from "./report.ts";
