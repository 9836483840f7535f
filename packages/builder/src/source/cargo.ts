// A Rust file that is a program of a Cargo package.
import { copyFileSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { up } from "empathic/find";
import { type Build, compile, type Product, parseDependencies } from "./build.ts";
import { LANGUAGES } from "./language.ts";

export const RUST_CFGS = ["ONLINE_JUDGE", "ATCODER", "atcoder"].flatMap((name) => ["--cfg", name]);

interface Metadata {
  workspace_root: string;
  packages: { name: string; manifest_path: string; targets: { name: string; kind: string[]; src_path: string }[] }[];
}

export function manifestAbove(file: string): string | undefined {
  return up("Cargo.toml", { cwd: dirname(resolve(file)) });
}

/** Undefined if the package has no program with this file. `shared` holds Cargo's work from build to build. */
export async function compileWithCargo(
  build: Build,
  manifest: string,
  out: string,
  shared: string,
): Promise<Product | undefined> {
  const { compiler, flags } = build.toolchain;
  const folder = realpathSync(build.folder);
  const variables = {
    CARGO_TARGET_DIR: resolve(shared),
    ...(compiler !== LANGUAGES.rust.compiler && { RUSTC: compiler }),
    ...(flags.length > 0 && { CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") }),
  };
  // Cargo and rustup read their own settings from where they are started.
  const inPackage = { ...build, folder: dirname(manifest) };
  const cargo = (...words: string[]): Promise<string> => compile(inPackage, ["cargo", ...words], variables);
  const metadata: Metadata = JSON.parse(await cargo("metadata", "--no-deps", "--format-version=1"));
  const file = realpathSync(join(folder, build.file));
  const [found] = metadata.packages.flatMap(({ name, targets }) =>
    targets
      .filter(({ kind, src_path }) => kind.includes("bin") && existsSync(src_path) && realpathSync(src_path) === file)
      .map((target) => ({ owner: name, program: target.name })),
  );
  if (!found) return undefined;
  // Cargo goes by the files' times, which a file that was copied back may keep.
  await cargo("clean", "--quiet", "--release", "--package", found.owner);
  const messages = await cargo(
    "rustc",
    "--release",
    "--package",
    found.owner,
    "--bin",
    found.program,
    "--message-format=json-render-diagnostics",
    "--",
    ...RUST_CFGS,
  );
  const artifacts = messages.match(/^\{.*"executable":".*$/gm) ?? [];
  const { executable }: { executable: string } = JSON.parse(artifacts.at(-1) ?? "{}");
  const program = join(out, "program");
  copyFileSync(executable, program);
  const sources = parseDependencies(readFileSync(`${executable.replace(/\.exe$/, "")}.d`, "utf8")).filter(
    (path) => !path.startsWith(resolve(shared)),
  );
  const settings = ["Cargo.toml", "Cargo.lock"]
    .map((name) => join(metadata.workspace_root, name))
    .filter((path) => existsSync(path));
  const inputs = [...sources, ...sources.flatMap((path) => manifestAbove(path) ?? []), ...settings];
  const written = [relative(folder, join(metadata.workspace_root, "Cargo.lock"))];
  return { program, inputs: [...new Set(inputs.map((path) => relative(folder, path)))], written };
}
