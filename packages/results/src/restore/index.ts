export { listSourceFiles, restoreVersion } from "./restore.ts";
