/** The `contest` of a config. Each command replaces what the tools folder would give. */
export interface ContestSettings {
  /** It tells this contest's results from another's. Without it, the tools do. */
  name?: string | undefined;
  tools?: string | undefined;
  objective: "max" | "min";
  scoring?: "absolute" | "relative" | undefined;
  generate?: string | undefined;
  judge?: string | undefined;
  tester?: string | undefined;
  scorePattern?: string | undefined;
}

/** The largest input and output of real rounds are a few MiB. */
export const MAX_INPUT_MIB = 64;
export const MAX_OUTPUT_MIB = 64;
