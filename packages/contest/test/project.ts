import * as fs from "node:fs";
import { join } from "node:path";
import { Scratch } from "@stackbench/builder";
import { onTestFinished } from "vitest";
import { writeToyTools } from "../../../test/toy-contest.ts";
import { openContest } from "../src/index.ts";

export const INPUT = { text: "2 7\n100\n", features: {} };

export function makeProject(toolOptions) {
  const scratch = new Scratch();
  onTestFinished(scratch.remove);
  const root = join(scratch.newFolder(), "a $(project)");
  const notes = [];
  const context = { scratch, signal: new AbortController().signal, note: (text) => notes.push(text) };
  writeToyTools(join(root, "tools"), toolOptions);
  const open = (settings = { tools: "tools" }) =>
    openContest({ objective: "min", ...settings }, { root, cacheFolder: join(root, "cache") }, context);
  const listTools = () => fs.readdirSync(join(root, "tools"), { recursive: true }).sort();
  return { root, notes, open, listTools, path: (name) => join(root, name) };
}
