// A case as the problem draws it, in the form that a page takes.
import { gzipSync } from "node:zlib";
import { type Input, InputError, type Problem } from "@stackbench/core";
import { readStoredInput, type StoredRow } from "@stackbench/results";
import type { PagePicture } from "../shared/page-data.ts";

/** A browser takes many seconds to show a larger one. */
const MAX_PICTURE_MIB = 32;

export async function drawOutput(input: Input, output: string, problem: Problem): Promise<PagePicture> {
  const picture = await problem.picture(input, Buffer.from(output));
  if (!picture) return { kind: "missing", reason: "The contest's tools drew no picture of this case." };
  if (picture.kind === "replay") return picture;
  const html =
    picture.kind === "page" ? picture.html : `<img src="data:${picture.mediaType};base64,${picture.base64}">`;
  if (html.length > MAX_PICTURE_MIB * 2 ** 20) {
    return { kind: "missing", reason: `The picture of this case is over the limit of ${MAX_PICTURE_MIB} MiB.` };
  }
  return { kind: "page", packed: gzipSync(html).toString("base64") };
}

export async function drawStoredRow(stored: StoredRow, problem: Problem): Promise<PagePicture> {
  const { run, row } = stored;
  const output = run.readOutput(row);
  if (output === undefined && row.status === "AC") {
    throw new InputError(`Run ${run.shortId} no longer holds the output of case ${row.case}. Run the case again.`);
  }
  // A solver that failed before it printed anything has no output file.
  return drawOutput(await readStoredInput(stored, problem), output ?? "", problem);
}

/** One case that cannot be drawn must not cost the reader a page of many. */
export async function drawOrExplain(stored: StoredRow, problem: Problem): Promise<PagePicture> {
  try {
    return await drawStoredRow(stored, problem);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    return { kind: "missing", reason: thrown.message };
  }
}

export function keepEndOfLog(log: string, length: number): string {
  return log.length > length ? `[the end of the log]\n${log.slice(-length)}` : log;
}
