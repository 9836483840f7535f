import { renderReport } from "@stackbench/report";
import { allRuns, findRun, type Row, type RunFolder } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";
import { commandForCase } from "../output/failures.ts";
import { writePage } from "../output/page.ts";
import { warn } from "../output/terminal.ts";

export default async function report(
  { out = DEFAULT_OUT.report, open }: Typed<"report">,
  names: string[],
): Promise<ExitCode> {
  const runs = new Map(
    (names.length > 0 ? names : ["latest"]).map((name) => findRun(name)).map((run) => [run.id, run]),
  );
  const storedIds = new Set(allRuns().map(({ id }) => id));
  const commandToView = ({ id, shortId, path }: RunFolder, row: Row): string =>
    commandForCase("view", row, storedIds.has(id) ? shortId : path);
  await writePage(out, renderReport([...runs.values()], { warn, commandToView }), open);
  return EXIT.ok;
}
