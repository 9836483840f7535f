import { fork } from "node:child_process";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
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
  if (shouldOpen) await openInBrowser(resolve(file), file);
}

export async function openInBrowser(target: string, name = target): Promise<void> {
  const { default: open } = await import("open");
  const cannotOpen = (thrown: unknown): void =>
    warn(`No browser could be started (${errorMessage(thrown)}). Open ${name} yourself.`);
  await open(target).then((child) => child.on("error", cannotOpen), cannotOpen);
}

/** The server is a process of its own, so that making a page never holds up the timing of a case. It ends with this one. */
export async function openLivePage(): Promise<void> {
  const server = fork(process.argv[1] as string, ["serve", "--open"], { stdio: ["ignore", "pipe", "inherit", "ipc"] });
  server.on("error", (error) => warn(`The live page could not be started: ${error.message}`));
  for await (const url of createInterface(server.stdout as Readable)) {
    note(`The live page is at ${url}`);
    return;
  }
}
