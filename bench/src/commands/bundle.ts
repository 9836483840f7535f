import { bundle } from "@stackbench/harness/tools";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";
import { TERMINAL_REPORTER } from "../output/events.ts";
import { nameOfOut, writeOut } from "../output/out-file.ts";
import { note, warn } from "../output/terminal.ts";

const LARGE_KIB = 200;

export default async function bundleCommand({
  out = DEFAULT_OUT.bundle,
  ...options
}: Typed<"bundle">): Promise<ExitCode> {
  const { code, sources } = await bundle({ ...options, ...TERMINAL_REPORTER });
  writeOut(out, code, sources);
  const kib = Math.ceil(Buffer.byteLength(code) / 1024);
  if (kib > LARGE_KIB) warn(`${out} is over ${LARGE_KIB} KiB. Check the judge's limit on source size.`);
  note(`Wrote ${nameOfOut(out)} (${kib} KiB)`);
  return EXIT.ok;
}
