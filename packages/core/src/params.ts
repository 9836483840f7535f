export type ParamValue = number | string | boolean;
export type Params = Record<string, ParamValue>;

/** Everything besides the input that decides what a solver does. */
export interface SolveSettings {
  params: Params;
  repeat: number;
  timeLimitMs: number;
  steps?: number | undefined;
}
