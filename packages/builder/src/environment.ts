/** The variables that may hold a Redis URL, most specific first. */
export const REDIS_VARIABLES = ["STACKBENCH_REDIS_URL", "REDIS_URL"];

/** The password in a Redis URL could end up in a solver's log. A budget comes from the case alone. */
const NOT_INHERITED = [...REDIS_VARIABLES, "STACKBENCH_STEPS", "STACKBENCH_BUDGET_MS"];

export function solverEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.includes(name)));
}
