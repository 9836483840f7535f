// Runs one of the benchmarks in perf/, which are TypeScript.
import "./ready.mjs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./stamps.mjs";

const BENCHMARKS = ["solver", "bundle", "harness", "tune", "queue", "report", "history", "live"];

const name = process.argv[2];
if (!BENCHMARKS.includes(name)) {
  console.error(`error: Name a benchmark, as in: npm run perf -- solver. They are ${BENCHMARKS.join(", ")}.`);
  process.exit(2);
}
const { build } = await import("esbuild");
const outfile = join(ROOT, "build", `${name}.mjs`);
await build({
  entryPoints: [join(ROOT, "perf", `${name}.ts`)],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["playwright-core"],
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
});
await import(pathToFileURL(outfile).href);
