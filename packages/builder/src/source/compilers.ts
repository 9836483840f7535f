import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ask, type Build, compile, inputsIn, type Product, wordsOf } from "./language.ts";

const CPP_STANDARDS = ["26", "2c", "23", "2b", "20", "2a", "17"].map((year) => `-std=gnu++${year}`);
const RUST_EDITIONS = ["2024", "2021", "2018"].map((year) => `--edition=${year}`);
export const RUST_CFGS = ["ONLINE_JUDGE", "ATCODER", "atcoder"].flatMap((name) => ["--cfg", name]);

export async function compileCpp(build: Build, out: string): Promise<Product> {
  const { compiler, flags } = build.toolchain;
  const [program, rules, empty] = [join(out, "program"), join(out, "program.d"), join(out, "empty.cpp")];
  writeFileSync(empty, "");
  const standard = await firstAccepted(build, CPP_STANDARDS, ["-fsyntax-only", empty]);
  const judges = [...standard, "-O2", "-DONLINE_JUDGE", "-DATCODER"];
  await compile(build, [
    ...wordsOf(compiler),
    ...judges,
    asOperand(build.file),
    ...flags,
    "-MMD",
    "-MF",
    rules,
    "-o",
    program,
  ]);
  return { program, inputs: inputsIn(readFileSync(rules, "utf8")) };
}

export async function compileRust(build: Build, out: string): Promise<Product> {
  const { compiler, flags } = build.toolchain;
  const isChosen = flags.some((flag) => flag.startsWith("--edition"));
  const edition = isChosen ? [] : await firstAccepted(build, RUST_EDITIONS, ["--print", "sysroot"]);
  const products = ["--crate-name", "program", "--emit", "link,dep-info", "--out-dir", out];
  await compile(build, [
    ...wordsOf(compiler),
    ...edition,
    "-C",
    "opt-level=3",
    ...RUST_CFGS,
    ...flags,
    ...products,
    asOperand(build.file),
  ]);
  return { program: join(out, "program"), inputs: inputsIn(readFileSync(join(out, "program.d"), "utf8")) };
}

async function firstAccepted(build: Build, options: readonly string[], trial: readonly string[]): Promise<string[]> {
  for (const option of options) {
    if ((await ask(build, [...wordsOf(build.toolchain.compiler), option, ...trial])) !== undefined) return [option];
  }
  return [];
}

function asOperand(file: string): string {
  return /^[-@]/.test(file) ? `./${file}` : file;
}
