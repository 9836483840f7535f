import { InputError, MAX_SEED, type Params, quote } from "@stackbench/core";
import { ParamsSchema, parseJson } from "../files/json.ts";
import { STATUSES, type Status } from "../row.ts";
import type { ColumnName } from "./columns.ts";
import { unguard } from "./formula-guard.ts";
import { type DecimalMark, plainNumberInAnyStyle, withoutExponent } from "./numbers.ts";

const NO_VALUE = /^(#?n[/.]?a\.?|nan|null|none|nil|[-‐–—−ー?.]+|#[a-z/0]+[!?])$/i;

/** One line of a results file. Each reader gives undefined for an empty cell, and refuses one that is wrong. */
export class CsvRecord {
  constructor(
    private readonly cells: readonly string[],
    private readonly columns: ReadonlyMap<ColumnName, number>,
    private readonly mark: DecimalMark,
    readonly place: string,
  ) {}

  text(column: ColumnName): string | undefined {
    return unguard(this.cells[this.columns.get(column) ?? -1] ?? "") || undefined;
  }

  number(column: ColumnName): number | undefined {
    return this.read(column, "a number", (text) => {
      const value = Number(plainNumberInAnyStyle(text, this.mark));
      return Number.isFinite(value) && value >= 0 ? value : undefined;
    });
  }

  whole(column: ColumnName): number | undefined {
    const value = this.number(column);
    if (value !== undefined && !Number.isSafeInteger(value)) this.refuse(column, "a whole number");
    return value;
  }

  seed(): string | undefined {
    const isRounded = /\de[-+]?\d/i.test(this.text("seed") ?? "");
    const wanted = isRounded
      ? "all its digits: a spreadsheet has rounded it. Import the column as text"
      : "a whole number";
    return this.read("seed", wanted, (text) => {
      const digits = withoutExponent(plainNumberInAnyStyle(text, this.mark) ?? "");
      return /^\d{1,40}$/.test(digits) && BigInt(digits) <= MAX_SEED ? String(BigInt(digits)) : undefined;
    });
  }

  status(): Status | undefined {
    const named = (text: string): Status | undefined =>
      STATUSES.find((name) => name === text.normalize("NFKC").toUpperCase());
    return this.read("status", `one of ${STATUSES.join(", ")}`, named);
  }

  sha256(): string | undefined {
    const hash = (text: string): string | undefined => /^[0-9a-f]{64}$/.exec(text.toLowerCase())?.[0];
    return this.read("input_sha256", "64 hexadecimal digits, or nothing", hash);
  }

  params(): Params {
    const text = this.text("params");
    return text && !NO_VALUE.test(text)
      ? parseJson(text, ParamsSchema, `${this.place}, column params`, 'Write it as {"name":1}.')
      : {};
  }

  /** Any other column whose cell is a number is a recorded one. The rest are people's own notes. */
  data(dataColumns: readonly (readonly [string, number])[]): Record<string, number> {
    const entries = dataColumns.map(([name, index]) => {
      return [name, Number(plainNumberInAnyStyle(this.cells[index] ?? "", this.mark))] as const;
    });
    return Object.fromEntries(entries.filter(([, value]) => Number.isFinite(value)));
  }

  refuse(column: ColumnName, wanted: string): never {
    const text = this.text(column);
    throw new InputError(`${this.place}: ${column} is ${text ? quote(text) : "empty"}, but needs ${wanted}.`);
  }

  private read<T>(column: ColumnName, wanted: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(column);
    return text === undefined || NO_VALUE.test(text.normalize("NFKC"))
      ? undefined
      : (parse(text) ?? this.refuse(column, wanted));
  }
}
