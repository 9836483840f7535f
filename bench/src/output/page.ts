import { resolve } from "node:path";
import { errorMessage, InputError } from "@stackbench/core";
import { isStandardOutput, nameOfOut, writeOut } from "./out-file.ts";
import { note, warn } from "./terminal.ts";

export async function writePage(
  file: string,
  html: string,
  shouldOpen = false,
  sources: readonly string[] = [],
): Promise<void> {
  if (shouldOpen && isStandardOutput(file))
    throw new InputError("--open needs a file. Give --out one, or leave it out.");
  writeOut(file, html, sources);
  note(`Wrote ${nameOfOut(file)}`);
  if (!shouldOpen) return;
  const { default: open } = await import("open");
  const cannotOpen = (thrown: unknown): void =>
    warn(`No browser could be started (${errorMessage(thrown)}). Open ${file} yourself.`);
  await open(resolve(file)).then((child) => child.on("error", cannotOpen), cannotOpen);
}
