import { renderReport } from "@stackbench/report";
import { findRun } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";

import { writePage } from "../output/page.ts";
import { warn } from "../output/terminal.ts";

export default async function report(
  { out = DEFAULT_OUT.report, open }: Typed<"report">,
  names: string[],
): Promise<ExitCode> {
  const runs = new Map(
    (names.length > 0 ? names : ["latest"]).map((name) => findRun(name)).map((run) => [run.id, run]),
  );
  await writePage(out, renderReport([...runs.values()], warn), open);
  return EXIT.ok;
}
