// Finds the tools' programs, or builds them once. Nothing is written into the tools folder.
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type BuildContext, runTool } from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import { fingerprintFolder } from "./identity.ts";
import { findPrebuilt, type ToolsFolder } from "./tools-folder.ts";

const EXTENSION = process.platform === "win32" ? ".exe" : "";
const BUILD_MESSAGE_LINES = 20;

/** Gives the folder that holds the programs. `cache` is this contest's own folder for what was built. */
export async function buildTools(tools: ToolsFolder, cache: string, context: BuildContext): Promise<string> {
  const names = [tools.generator, tools.judge, tools.tester].filter((name) => name !== undefined);
  const built = resolve(cache, "tools", computeKey(tools, names));
  if (names.every((name) => fs.existsSync(programPath(built, name)))) return built;
  const prebuilt = findUsablePrebuilt(tools, names);
  if (prebuilt) return prebuilt;
  context.note(`Building the tools in ${tools.path}. This is done once.`);
  const release = await runCargo(tools, names, context);
  fs.mkdirSync(built, { recursive: true });
  for (const name of names) {
    // Another run may be looking for the program, and must not find half of it.
    const partial = `${programPath(built, name)}.${process.pid}`;
    fs.copyFileSync(programPath(release, name), partial);
    fs.renameSync(partial, programPath(built, name));
  }
  return built;
}

export function programPath(folder: string, name: string): string {
  return join(folder, name + EXTENSION);
}

function computeKey(tools: ToolsFolder, names: readonly string[]): string {
  return [fingerprintFolder(tools), process.platform, process.arch, ...names].join("-");
}

/** A program that is older than a source may be of the tools before an update. */
function findUsablePrebuilt({ path, sources }: ToolsFolder, names: readonly string[]): string | undefined {
  const editedAt = Math.max(0, ...sources.map((file) => fs.statSync(join(path, file)).mtimeMs));
  const isUsable = (program: string): boolean => {
    const isDownloaded = dirname(program) === join(path, ".");
    return isDownloaded || fs.statSync(program).mtimeMs >= editedAt;
  };
  const places = names.map((name) => findPrebuilt(path, name).filter(isUsable).map(dirname));
  const common = places[0]?.find((place) => places.every((own) => own.includes(place)));
  if (common || sources.length > 0) return common && resolve(common);
  throw new InputError(`The programs of ${path} lie in different folders. Put ${names.join(", ")} side by side.`);
}

/** Builds a copy far from the project, so that neither its workspace nor its Cargo settings reach the tools. */
async function runCargo(tools: ToolsFolder, names: readonly string[], context: BuildContext): Promise<string> {
  const folder = context.scratch.newFolder();
  const lock = ["Cargo.lock"].filter((name) => fs.existsSync(join(tools.path, name)));
  for (const file of [...tools.sources, ...lock])
    fs.cpSync(join(tools.path, file), join(folder, file), { dereference: true });
  const target = join(folder, "target");
  let said = "";
  const build = (): ReturnType<typeof runTool> => {
    said = "";
    return runTool(["cargo", "build", "--release", "--quiet", ...names.map((name) => `--bin=${name}`)], {
      signal: context.signal,
      folder,
      variables: { CARGO_TARGET_DIR: target, CARGO_ENCODED_RUSTFLAGS: "--cap-lints=allow" },
      onOutput: (text) => (said += text),
    });
  };
  let result = await build();
  if (result.isMissing) {
    throw new InputError(
      `The tools in ${tools.path} need Cargo, which is not on the PATH. Install Rust from rustup.rs, or on Windows use the contest's download with gen.exe and vis.exe.`,
    );
  }
  if (result.failure && lock.length > 0) {
    // An old round's lock file can hold a crate that today's Rust refuses. Its manifest pins the ones that matter.
    fs.rmSync(join(folder, "Cargo.lock"));
    result = await build();
  }
  if (!result.failure) return join(target, "release");
  const cause = said.trimEnd().split("\n").slice(0, BUILD_MESSAGE_LINES).join("\n");
  throw new InputError(`The tools in ${tools.path} do not build. Unpack them again, or correct this:\n${cause}`);
}
