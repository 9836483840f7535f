import { InputError } from "@stackbench/core";
import {
  applyEdits,
  findNodeAtLocation,
  modify,
  type ParseError,
  parse,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import * as v from "valibot";
import { checkShape } from "./json.ts";

/** Like `parseJson`, for a file that people edit: it may have comments and trailing commas. */
export function parseCommentedJson<S extends v.GenericSchema>(
  text: string,
  schema: S,
  file: string,
  chooseRemedy: (section: string | undefined) => string,
): v.InferOutput<S> {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) {
    const section = v.safeParse(schema, value).issues?.[0].path?.[0].key;
    return checkShape(value, schema, file, chooseRemedy(section === undefined ? section : String(section)));
  }
  const line = text.slice(0, first.offset).split(/\r\n?|\n/).length;
  const cause = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  throw new InputError(`${file}, line ${line}: this is not JSON (${cause}). ${chooseRemedy(undefined)}`);
}

/** Sets one value and keeps the rest of the text. A value that is there stays, unless `replaces` is set. */
export function editCommentedJson(text: string, path: string[], value: unknown, replaces: boolean): string {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  if (!replaces && tree && findNodeAtLocation(tree, path)) return text;
  return applyEdits(text, modify(text, path, value, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
}
