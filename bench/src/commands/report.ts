import { renderReport } from "@stackbench/report";
import { allRuns, assertSameProblem, findRun, type Row, type RunFolder, readHistory } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";
import { commandForCase } from "../output/failures.ts";
import { suggestOtherRuns } from "../output/other-runs.ts";
import { writePage } from "../output/page.ts";
import { note, warn } from "../output/terminal.ts";

export default async function report(
  { out = DEFAULT_OUT.report, open }: Typed<"report">,
  names: string[],
): Promise<ExitCode> {
  const words = names.length > 0 ? names : ["latest"];
  const runs = [...new Map(words.map((word) => findRun(word)).map((run) => [run.id, run])).values()];
  const { problem } = (runs[0] as RunFolder).readRecord();
  for (const run of runs) assertSameProblem(run, run.readRecord().problem, problem);
  const storedIds = new Set(allRuns().map(({ id }) => id));
  const commandToView = ({ id, shortId, path }: RunFolder, row: Row): string =>
    commandForCase("view", row, storedIds.has(id) ? shortId : path);
  await writePage(out, renderReport(runs, { warn, commandToView }), open);
  if (words.every((word) => word === "latest" || word === "previous")) {
    const runIds = runs.map(({ id }) => id);
    for (const line of suggestOtherRuns("report", runIds, readHistory(problem), runs.length)) note(line);
  }
  return EXIT.ok;
}
