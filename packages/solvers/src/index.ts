import type { Solver } from "@stackbench/simulator";
import anneal from "./anneal/index.ts";
import nearest from "./nearest/index.ts";
import nested from "./nested/index.ts";
import relay from "./relay/index.ts";
import sequential from "./sequential/index.ts";

export { checkParams } from "./tour-search/params.ts";

/** Each lives in the folder of its name, which is where the build finds it. */
export const BUILT_IN_SOLVERS: readonly Solver[] = [sequential, nearest, nested, anneal, relay];
