import { InputError, type Problem } from "@stackbench/core";
import { chooseProblem } from "@stackbench/harness/problem";
import { renderOutputs, renderStoredCase } from "@stackbench/report";
import { assertSameProblem, findCase, listRunsWithCase, type StoredRow } from "@stackbench/results";
import { readText } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";
import { writePage } from "../output/page.ts";

export default async function view(
  { out = DEFAULT_OUT.view, open, ...choice }: Typed<"view">,
  [input = "", ...outputs]: string[],
): Promise<ExitCode> {
  if (outputs.length > 0 && Object.keys(choice).length > 0) {
    throw new InputError(
      "--run, --solver, --repeat and --against choose a stored case. Leave them out, or name only a case.",
    );
  }
  if (outputs.length > 2) throw new InputError("At most two outputs play side by side. Leave out the rest.");
  const problem = chooseProblem();
  const html =
    outputs.length > 0
      ? await renderFiles(input, outputs, problem)
      : await renderStoredCase(findRows(input, choice, problem), problem);
  await writePage(out, html, open, [input, ...outputs]);
  return EXIT.ok;
}

function renderFiles(inputFile: string, outputFiles: readonly string[], problem: Problem): Promise<string> {
  const input = problem.readInput(readText(inputFile, "input", problem.maxInputMib), inputFile);
  const outputs = outputFiles.map((name) => ({ name, text: readText(name, "output") }));
  return renderOutputs(inputFile, input, outputs, problem);
}

/** Of two runs, the one that `against` names comes first. */
function findRows(
  name: string,
  { against, ...choice }: Omit<Typed<"view">, "out" | "open">,
  problem: Problem,
): StoredRow[] {
  const { run, rows } = findCase(name, choice, problem);
  const [row] = rows;
  if (against === undefined) {
    const shown = rows.length === 2 ? rows : [row];
    return shown.map((one) => ({ run, row: one }));
  }
  const other = findCase(name, { ...choice, run: against }, problem);
  assertSameProblem(other.run, other.run.readRecord().problem, run.readRecord().problem);
  // After a duel, the newest run that has the case is itself the previous run.
  if (other.run.id === run.id && choice.run === undefined) {
    const earlier = listRunsWithCase(name, choice.solver, problem).find(({ id }) => id < run.id);
    const remedy = earlier ? `For the one before it, give --against ${earlier.shortId}.` : "No earlier run has it.";
    throw new InputError(
      `${against} is run ${run.shortId}, which is itself the newest run with case ${name}. ${remedy}`,
    );
  }
  const counterpart = other.rows.find(({ solver }) => solver === row.solver) ?? other.rows[0];
  if (counterpart.inputSha256 !== row.inputSha256)
    throw new InputError(`Case ${name} has another input in run ${other.run.shortId}. Name another run.`);
  return [
    { run: other.run, row: counterpart },
    { run, row },
  ];
}
