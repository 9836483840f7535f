import { errorMessage, formatMessage, InputError, type Message } from "@stackbench/core";
import * as v from "valibot";

/** Parses JSON and checks its shape. `place` begins the error message, and `remedy` ends it. */
export function parseJson<S extends v.GenericSchema>(
  text: string,
  schema: S,
  place: string,
  remedy: Message,
): v.InferOutput<S> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (thrown) {
    const position = /position (\d+)/.exec(errorMessage(thrown))?.[1];
    const line = position && text.includes("\n") ? `, line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new InputError(
      (optionNames) =>
        `${place}${line}: this is not JSON (${errorMessage(thrown).replace(/\s+/g, " ")}). ${formatMessage(remedy, optionNames)}`,
    );
  }
  return checkShape(value, schema, place, remedy);
}

export function checkShape<S extends v.GenericSchema>(
  value: unknown,
  schema: S,
  place: string,
  remedy: Message,
): v.InferOutput<S> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  throw new InputError(
    (optionNames) => `${place}${path ? `, at ${path}` : ""}: ${describe(issue)}. ${formatMessage(remedy, optionNames)}`,
  );
}

function describe(issue: v.BaseIssue<unknown>): string {
  if (issue.expected === "never") return "that key is not known";
  return issue.received === "undefined" ? "that key is missing" : issue.message.slice(0, 200);
}

export const ParamsSchema = v.record(v.string(), v.union([v.number(), v.string(), v.boolean()]));
