// What the command needs besides the experiments. None of it is part of the library.
export { CONFIG_FILE } from "../plan/config.ts";
export { bundle } from "./bundle.ts";
export { solve } from "./solve.ts";
export { serve } from "./worker.ts";
