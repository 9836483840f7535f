// What changed from one version to another.
import type { Params } from "@stackbench/core";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { decodeText } from "../files/read-text.ts";
import { fromRoot } from "../store/root.ts";
import { isOriginal, type KeptFile, keptFiles, type Version, whyNotKept } from "./version.ts";

/** Past this many changed lines, a diff is slow to find and no use to read. */
const MAX_EDITS = 3000;

export interface Difference {
  /** One sentence for each change that is not in a file. */
  notes: string[];
  /** A unified diff. Empty if the files are the same, or not kept. */
  patch: string;
}

export function diffVersions(before: Version, after: Version, params: [Params, Params]): Difference {
  const [oldSettings, newSettings] = [settingsOf(before, params[0]), settingsOf(after, params[1])];
  const notes = [...new Set([...oldSettings.keys(), ...newSettings.keys()])]
    .filter((name) => oldSettings.get(name) !== newSettings.get(name))
    .map((name) => `${name}: ${oldSettings.get(name) ?? "not set"} → ${newSettings.get(name) ?? "not set"}`);
  const [oldFiles, newFiles] = [originalsOf(before), originalsOf(after)];
  if (!oldFiles || !newFiles) {
    return { notes: [...notes, ...[before, after].filter((side) => !keptFiles(side)).map(whyNotKept)], patch: "" };
  }
  const patch = pairsOf(oldFiles, newFiles).map(patchOf).join("");
  if (patch === "") {
    const isSame = before.solver.fingerprint === after.solver.fingerprint || notes.length > 0;
    notes.push(isSame ? "The source is the same." : "No source file differs, but the program does.");
  }
  return { notes, patch };
}

function originalsOf(version: Version): KeptFile[] | undefined {
  return keptFiles(version)?.filter((file) => isOriginal(file, version.solver));
}

function settingsOf({ solver }: Version, given: Params): Map<string, string | undefined> {
  const [source, toolchain] = [solver.origin ?? solver.source, solver.toolchain];
  const params = { ...("params" in source && source.params), ...given };
  return new Map([
    ...Object.entries(params).map(([name, value]) => [`parameter ${name}`, String(value)] as const),
    ["command", source.kind === "command" ? source.command : undefined],
    ["build", source.kind === "command" ? source.build : undefined],
    ["compiler", toolchain && [toolchain.compiler, ...toolchain.flags].join(" ")],
  ]);
}

type Pair = [KeptFile | undefined, KeptFile | undefined];

/** By path. If just one file on each side has no partner, it was renamed. */
function pairsOf(oldFiles: readonly KeptFile[], newFiles: readonly KeptFile[]): Pair[] {
  const partnerIn = (files: readonly KeptFile[], { path }: KeptFile): KeptFile | undefined =>
    files.find((file) => file.path === path);
  const gone = oldFiles.filter((file) => !partnerIn(newFiles, file));
  const added = newFiles.filter((file) => !partnerIn(oldFiles, file));
  const renamed = gone.length === 1 && added.length === 1 ? gone.pop() : undefined;
  return [
    ...newFiles.map((file): Pair => [partnerIn(oldFiles, file) ?? renamed, file]),
    ...gone.map((file): Pair => [file, undefined]),
  ];
}

function patchOf([before, after]: Pair): string {
  if (before?.sha256 === after?.sha256) return "";
  const nameOf = (side: string, file: KeptFile | undefined): string =>
    file ? `${side}/${fromRoot(file.path)}` : "/dev/null";
  const [oldName, newName] = [nameOf("a", before), nameOf("b", after)];
  if (before?.built || after?.built) return `Binary files ${oldName} and ${newName} differ\n`;
  const [oldText = "", newText = ""] = [before, after].map((file) => file && decodeText(file.content));
  const options = {
    context: 3,
    maxEditLength: before && after ? MAX_EDITS : Infinity,
    headerOptions: FILE_HEADERS_ONLY,
  };
  const patch = createTwoFilesPatch(oldName, newName, oldText, newText, undefined, undefined, options);
  return patch ?? `Files ${oldName} and ${newName} differ in over ${MAX_EDITS} lines\n`;
}
