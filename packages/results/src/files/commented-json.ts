import { InputError } from "@stackbench/core";
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import type * as v from "valibot";
import { inShape } from "./json.ts";

/** Like `parseJson`, for a file that people edit: it may have comments and trailing commas. */
export function parseCommentedJson<S extends v.GenericSchema>(
  text: string,
  schema: S,
  file: string,
  remedy: string,
): v.InferOutput<S> {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return inShape(value, schema, file, remedy);
  const line = text.slice(0, first.offset).split(/\r\n?|\n/).length;
  const cause = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  throw new InputError(`${file}, line ${line}: this is not JSON (${cause}). ${remedy}`);
}
