// The frame of a solver. It prints no answer yet: fill in the three places that say TODO.
import { createInterface } from "node:readline";

/** Parameters and the budget come as environment variables. On the judge there are none, so the defaults apply. */
function param(name: string, usual: number): number {
  return Number(process.env[name] ?? usual);
}

const BUDGET_MS = param("STACKBENCH_BUDGET_MS", 1900);
const BUDGET_STEPS = param("STACKBENCH_STEPS", -1);
const MAX_TRIES = param("tries", 1000);

function isWithinBudget(steps: number): boolean {
  return BUDGET_STEPS >= 0 ? steps < BUDGET_STEPS : performance.now() < BUDGET_MS;
}

async function main(): Promise<void> {
  // TODO: read the input. In an interactive round it does not end, so read only what has been sent.
  const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
  await lines.next();

  let tries = 0;
  while (tries < MAX_TRIES && isWithinBudget(tries)) {
    // TODO: improve the answer.
    tries++;
  }

  // TODO: print the answer.
  console.error(`[DATA] tries = ${tries}`);
  process.stdin.destroy();
}

main();
