export { listSourceFiles, restoreFiles } from "./restore.ts";
export { undoRestore } from "./undo.ts";
