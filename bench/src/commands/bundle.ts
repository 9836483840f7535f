import { InputError } from "@stackbench/core";
import { replaceFile } from "@stackbench/results/files";
import { bundleSolver } from "@stackbench/runner";
import type { Flags } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note, warn } from "../output/terminal.ts";
import { limitsOf } from "../plan/limits.ts";
import { outFileOf } from "../plan/out-file.ts";
import { paramsFor, paramTexts } from "../plan/params.ts";
import { onlySource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";

/** The share of the limit that a bundle leaves unused, on top of the usual margin, for a slower judge. */
const JUDGE_MARGIN = 0.03;
const LARGE_KIB = 200;

export default async function bundle(flags: Flags): Promise<ExitCode> {
  const { timeLimitMs, steps } = limitsOf(flags);
  const source = onlySource(flags);
  const out = outFileOf(flags, "Main.js", source.kind === "file" ? [source.file] : []);
  const solver = source.kind === "command" ? undefined : await prepareSolver(source);
  if (solver?.kind !== "module") {
    throw new InputError(
      `${source.name} is a command. Only built-in and plug-in solvers can be bundled: submit its source.`,
    );
  }
  const params = paramsFor(solver, paramTexts(flags, [solver]));
  const settings = { params, repeat: 0, steps, timeLimitMs: Math.ceil(timeLimitMs * (1 - JUDGE_MARGIN)) };
  const { code, usesOwnLocation } = await bundleSolver(source.kind === "file" ? source.file : solver.file, settings);
  replaceFile(out, code);
  const kib = Math.ceil(Buffer.byteLength(code) / 1024);
  if (usesOwnLocation)
    warn(`${solver.name} asks where its files are. Data that it reads there is not bundled: import it.`);
  if (kib > LARGE_KIB) warn(`${out} is over ${LARGE_KIB} KiB. Check the judge's limit on source size.`);
  note(`Wrote ${out} (${kib} KiB)`);
  return EXIT.ok;
}
