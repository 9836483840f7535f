import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { InputError, type Params } from "@stackbench/core";
import { runTool } from "../build/tool.ts";
import { fingerprintOf } from "../fingerprint.ts";
import type { CommandSolver } from "../job.ts";
import type { Workshop } from "../workshop.ts";

/** Files that a command is likelier to write than to be made of. */
const DATA_EXTENSIONS = ["", ".txt", ".log", ".csv", ".tsv", ".err", ".jsonl"];
const EXECUTABLE = 0o111;

export interface CommandDefinition {
  name: string;
  command: string;
  build?: string | undefined;
  params?: Params | undefined;
}

/** Runs the build step, if there is one. A command is known by its text and by the program files that it names. */
export async function prepareCommand(
  { name, command, build, params }: CommandDefinition,
  workshop: Workshop,
): Promise<CommandSolver> {
  if (build) await runBuild(name, build, workshop);
  const programFiles = filesNamedIn(command);
  const sourceFiles = filesNamedIn(build ?? "").filter((file) => !programFiles.includes(file));
  const fingerprint = (files: string[]): string =>
    fingerprintOf([command, build ?? "", JSON.stringify(params ?? {}), ...files.map((file) => readFileSync(file))]);
  return {
    kind: "command",
    name,
    command,
    params,
    fingerprint: fingerprint([...programFiles, ...sourceFiles]),
    sourceFingerprint: fingerprint(sourceFiles.length > 0 ? sourceFiles : programFiles),
  };
}

async function runBuild(name: string, build: string, { note, signal, onBuildOutput }: Workshop): Promise<void> {
  note(`Building ${name}: ${build}`);
  const { failure } = await runTool(build, { signal, onOutput: onBuildOutput });
  if (failure) throw new InputError(`The build of ${name} failed (${failure}). Make this work: ${build}`);
}

function filesNamedIn(line: string): string[] {
  const words = line.replace(/>+\s*\S+/g, "").matchAll(/"([^"]*)"|'([^']*)'|([^\s"';&|<()]+)/g);
  return [...words].map(([, ...forms]) => forms.join("").replace(/^\.[/\\]/, "")).filter(isProgramFile);
}

function isProgramFile(word: string): boolean {
  try {
    const stats = statSync(word);
    return stats.isFile() && ((stats.mode & EXECUTABLE) !== 0 || !DATA_EXTENSIONS.includes(extname(word)));
  } catch {
    return false;
  }
}
