import { findStartProblem, shellLine } from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import type { Context } from "./context.ts";
import type { PreparedSolver } from "./prepared.ts";

export async function assertStartable({ name, source }: PreparedSolver, { signal, warn }: Context): Promise<void> {
  if (source.kind !== "command") return;
  const { command, folder = "." } = source;
  const obstacle = await findStartProblem(command, folder, signal);
  if (!obstacle) return;
  // As in W=2 ./a.out, which a shell would take for a variable and a program.
  const [, value, rest] = /^([\w.+-]+)\s+(\S.*)$/s.exec(command) ?? [];
  if (rest && (/^[A-Z_\d]+$/.test(name) || !(await findStartProblem(rest, folder, signal))) && !source.build) {
    warn(
      ({ option }) =>
        `This names a solver ${name}, with the command ${command}. To set ${name} for the program, write: ` +
        `${option("command")} ${shellLine([`mine=${rest}`])} ${option("params")} ${name}=${value}`,
    );
  }
  throw new InputError(`${name} cannot start: ${obstacle}`);
}
