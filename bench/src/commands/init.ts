import { existsSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import { InputError } from "@stackbench/core";
import { CONFIG_FILE } from "@stackbench/results";
import { readText, replaceFile } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { commandLine } from "../output/invocation.ts";
import { print } from "../output/terminal.ts";

const STARTERS = { ts: "mine.ts", cpp: "main.cpp", rust: "main.rs", python: "main.py" };
const IGNORE_FILE = ".gitignore";
const IGNORED = [
  "results/runs/",
  "results/best/",
  "results/sources/",
  ".stackbench/",
  "node_modules/",
  "report.html",
  "replay.html",
];

export default function init({ language = "ts" }: Typed<"init">): ExitCode {
  const file = STARTERS[language];
  const { name } = parse(file);
  const taken = [file, CONFIG_FILE].find((path) => existsSync(path));
  if (taken) throw new InputError(`${taken} is already here, so nothing was written. Move it, or use an empty folder.`);
  replaceFile(file, readFileSync(new URL(`../examples/${file}`, import.meta.url), "utf8"));
  replaceFile(CONFIG_FILE, `${JSON.stringify({ solvers: { [name]: { file } } }, null, 2)}\n`);
  const present = existsSync(IGNORE_FILE) ? readText(IGNORE_FILE, "config").replace(/[^\n]$/, "$&\n") : "";
  const missing = IGNORED.filter((line) => !present.split(/\r?\n/).includes(line));
  replaceFile(IGNORE_FILE, present + missing.map((line) => `${line}\n`).join(""));
  print(`Wrote ${file}, ${CONFIG_FILE} and ${IGNORE_FILE}. Score it with: ${commandLine("run", "--solver", name)}`);
  return EXIT.ok;
}
