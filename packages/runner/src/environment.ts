/** The variables that may hold a Redis URL, most specific first. */
export const REDIS_VARIABLES = ["STACKBENCH_REDIS_URL", "REDIS_URL"];

let inherited: Record<string, string> | undefined;

/** This process's environment without the Redis URL, whose password a solver could print into its log. */
export function solverEnvironment(): Record<string, string> {
  inherited ??= Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !REDIS_VARIABLES.includes(name)),
  ) as Record<string, string>;
  return inherited;
}
