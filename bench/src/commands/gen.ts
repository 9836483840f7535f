import { randomInt } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, seedCaseName } from "@stackbench/core";
import { chooseProblem } from "@stackbench/harness/problem";
import { defaultInputs } from "@stackbench/harness/tools";
import { makeFolder, onFile, readBoard } from "@stackbench/results/files";
import { formatBoard, generate } from "@stackbench/simulator";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { isStandardOutput } from "../output/out-file.ts";
import { note, print } from "../output/terminal.ts";

/** A spreadsheet keeps every digit of a seed below this. */
const FRESH_SEED_BOUND = 2 ** 32;

export default function gen({
  seeds: listed,
  count,
  force,
  out: folder = defaultInputs(chooseProblem()),
}: Typed<"gen">): ExitCode {
  if (listed && count) throw new InputError("Give --seeds or --count, not both.");
  const fileOf = (seed: bigint): string => join(folder, `${seedCaseName(seed)}.txt`);
  const seeds = count === undefined ? listed : freshSeeds(count, (seed) => existsSync(fileOf(seed)));
  if (!seeds) {
    throw new InputError(
      "Say which inputs: --count 50 for fresh ones, or --seeds 0-99. After npm run gen, put -- first.",
    );
  }
  if (isStandardOutput(folder)) return printInput(seeds);
  const clash = force ? undefined : seeds.find((seed) => holdsSomethingElse(fileOf(seed), seed));
  if (clash !== undefined) {
    throw new InputError(
      `${fileOf(clash)} holds something else, so nothing was written. Choose another --out, or add --force.`,
    );
  }
  makeFolder(folder);
  for (const seed of seeds)
    onFile("write", fileOf(seed), () => writeFileSync(fileOf(seed), formatBoard(generate(seed))));
  if (count !== undefined) print(seeds.join(","));
  note(`Wrote ${seeds.length} input${seeds.length === 1 ? "" : "s"} to ${folder}`);
  return EXIT.ok;
}

function printInput([seed, ...others]: readonly bigint[]): ExitCode {
  if (seed === undefined || others.length > 0) {
    throw new InputError("Standard output takes one input. Give one seed, or a folder to --out.");
  }
  process.stdout.write(formatBoard(generate(seed)));
  note(`Wrote the input of seed ${seed}`);
  return EXIT.ok;
}

function freshSeeds(count: number, isTaken: (seed: bigint) => boolean): bigint[] {
  const seeds = new Set<bigint>();
  while (seeds.size < count) {
    const seed = BigInt(randomInt(FRESH_SEED_BOUND));
    if (!isTaken(seed)) seeds.add(seed);
  }
  return [...seeds].sort((one, other) => Number(one - other));
}

function holdsSomethingElse(file: string, seed: bigint): boolean {
  try {
    return existsSync(file) && String(readBoard(file).cards) !== String(generate(seed).cards);
  } catch {
    return true;
  }
}
