// A folder in which tests build Rust files.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { nameProgram } from "../src/platform.ts";
import { Scratch } from "../src/scratch.ts";
import { buildRust } from "../src/source/rust.ts";

export const lacksRust = !process.env.CI && spawnSync("cargo", ["--version"]).status !== 0;

export const manifest = (name, rest = "") =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}\n`;
export const printing = (expression) => `fn main() { print!("{}", ${expression}) }`;

/** A folder that stands in for the registry. Each crate is given as its version, its code and more of its manifest. */
export function vendor(crates) {
  const files = {
    ".cargo/config.toml": '[source.crates-io]\nreplace-with = "here"\n[source.here]\ndirectory = "vendor"\n',
  };
  for (const [name, [version, code, rest]] of Object.entries<string[]>(crates)) {
    files[`vendor/${name}/Cargo.toml`] = manifest(name, rest).replace("0.1.0", version);
    files[`vendor/${name}/src/lib.rs`] = code;
    files[`vendor/${name}/.cargo-checksum.json`] = '{"files": {}}';
  }
  return files;
}

export class RustProject {
  private readonly scratch = new Scratch();
  readonly folder = this.scratch.newFolder();
  /** The notes and the tools' output of the last build. */
  said = "";
  buildsAsFormat2 = false;

  constructor(files) {
    // Link-time optimisation takes seconds, even for the smallest program.
    vi.stubEnv("CARGO_PROFILE_RELEASE_LTO", "off");
    vi.stubEnv("CARGO_NET_OFFLINE", "true");
    onTestFinished(() => {
      vi.unstubAllEnvs();
      this.scratch.remove();
    });
    this.write(files);
  }

  write(files) {
    for (const [name, text] of Object.entries<string>(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  path(name) {
    return join(this.folder, name);
  }

  async build(file, toolchain = {}) {
    this.said = "";
    const say = (text) => {
      this.said += text;
    };
    const built = await buildRust({
      language: "rust",
      file,
      folder: this.folder,
      toolchain: { compiler: "rustc", flags: [], ...toolchain },
      cacheFolder: this.path(".stackbench/cache"),
      context: {
        scratch: this.scratch,
        signal: new AbortController().signal,
        buildsAsFormat2: this.buildsAsFormat2,
        note: say,
        onBuildOutput: say,
      },
    });
    const program = join(this.scratch.newFolder(), nameProgram("program"));
    writeFileSync(program, built.program, { mode: 0o700 });
    const names = built.files.map(({ path }) => path.slice(this.folder.length + 1).replaceAll("\\", "/"));
    return { ...built, names: names.sort(), output: execFileSync(program, { encoding: "utf8" }) };
  }

  /** What the program prints, and whether it had to be built. */
  async run(file, toolchain = {}) {
    const { output } = await this.build(file, toolchain);
    return this.said.includes("Building") ? `${output} built` : output;
  }

  fail(file, toolchain = {}) {
    return this.build(file, toolchain).then(
      () => Promise.reject(new Error(`${file} was built`)),
      (error) => error,
    );
  }
}
