import { DEFAULT_GATE, type GateSettings } from "@stackbench/results";
import { type Flags, numberOf } from "../cli/options.ts";

export function gateSettingsOf(flags: Flags): GateSettings {
  return {
    alpha: numberOf(flags, "alpha", 0.000001, 0.4) ?? DEFAULT_GATE.alpha,
    maxCaseLoss: numberOf(flags, "max-case-loss", 0, 1_000_000) ?? DEFAULT_GATE.maxCaseLoss,
    strict: flags.strict === true,
    allowMissing: flags["allow-missing"] === true,
  };
}
