// How good the winners of tune are: npm run perf -- tune [made-up|real] [TUNINGS]
import { measureMadeUpLandscapes } from "./tune-made-up.ts";
import { measureRealLandscape } from "./tune-real.ts";

const words = process.argv.slice(3);
const part = words.find((word) => word === "made-up" || word === "real");
const count = words.find((word) => word !== part);
if (count !== undefined && !/^[1-9]\d*$/.test(count)) {
  console.error("error: Name a part, a number of tunings or both, as in: npm run perf -- tune real 16");
  process.exit(2);
}
if (part !== "real") await measureMadeUpLandscapes(Number(count ?? 40));
if (part !== "made-up") await measureRealLandscape(Number(count ?? 16));
