import { randomInt } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { caseNameOf, formatBoard, generate, InputError, MAX_ROWS, parseSeedList } from "@stackbench/core";
import { makeFolder, onFile } from "@stackbench/results/files";
import { assertNotBoth, type Flags, pathOf, textsOf, wholeOf } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note, print } from "../output/terminal.ts";
import { readBoard } from "../plan/read-board.ts";

/** A spreadsheet keeps every digit of a seed below this. */
const FRESH_SEED_BOUND = 2 ** 32;

export default function gen(flags: Flags): ExitCode {
  assertNotBoth(flags, "seeds", "count");
  const folder = pathOf(flags, "out") ?? "seeds";
  const fileOf = (seed: bigint): string => join(folder, `${caseNameOf(seed)}.txt`);
  const count = wholeOf(flags, "count", 1, MAX_ROWS);
  const lists = textsOf(flags, "seeds");
  if (count === undefined && lists.length === 0) {
    throw new InputError(
      "Say which inputs: --count 50 for fresh ones, or --seeds 0-99. After npm run gen, put -- first.",
    );
  }
  const seeds =
    count === undefined ? parseSeedList(lists.join(",")) : freshSeeds(count, (seed) => existsSync(fileOf(seed)));
  const clash = flags.force ? undefined : seeds.find((seed) => holdsSomethingElse(fileOf(seed), seed));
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
