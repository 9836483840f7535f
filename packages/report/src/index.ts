export type { PageHost } from "./collect/host.ts";
export { renderOutputs, renderStoredCase } from "./files/case-file.ts";
export { renderReport } from "./files/report-file.ts";
export { clearFailedSave, markFailedSave } from "./live/failed-save.ts";
export { type LiveServer, startServer } from "./live/server.ts";
