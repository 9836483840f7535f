import { isFailure, type Row } from "@stackbench/results/figures";

export function describeFailure(row: Row): string | undefined {
  return isFailure(row) ? `${row.status}: ${row.message}` : undefined;
}
