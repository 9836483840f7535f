// The C++ libraries that the judge has: finding ac-library in the project, and saying how to get one that is missing.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isInside } from "../platform.ts";
import type { Build } from "./build.ts";

/** These hold many files and never a library of headers. */
const NOT_SEARCHED = /^(\..*|node_modules|target|results|in|out)$/;
const MAX_FOLDERS = 200;

const HEADER_ADVICE: [header: RegExp, advice: string][] = [
  [
    /^atcoder\//,
    "The judge has ac-library. Get it in the project's folder with: git clone https://github.com/atcoder/ac-library",
  ],
  [
    /^boost\//,
    "The judge has Boost. Install it with `apt install libboost-dev`, or with `brew install boost` and add -I/opt/homebrew/include to languages.cpp.flags in the config.",
  ],
  [
    /^(eigen3\/|unsupported\/)?Eigen\//,
    "The judge has Eigen. Install it with `apt install libeigen3-dev` or `brew install eigen`, and add its folder, such as -I/usr/include/eigen3, to languages.cpp.flags in the config.",
  ],
  [
    /^gmp(xx)?\.h$/,
    "The judge has GMP. Install it with `apt install libgmp-dev` or `brew install gmp`, and add -lgmpxx -lgmp to languages.cpp.flags in the config.",
  ],
  [
    /^(bits|ext)\//,
    "That header comes with GCC, which the judge uses. On macOS, g++ is Apple's Clang: run `brew install gcc`, and name that compiler, such as g++-15, as languages.cpp.compiler in the config.",
  ],
  [
    /^(print|format|expected|generator|flat_map|flat_set|mdspan|stacktrace|stdfloat)$/,
    "The judge's GCC 15 has that header. Install a newer compiler, and name it as languages.cpp.compiler in the config.",
  ],
  [
    /^(x86|imm|[a-z]mm)intrin\.h$/,
    "That header is for x86 processors, which the judge has. On another processor, put the code that needs it behind #ifdef __x86_64__.",
  ],
];

const MESSAGE_ADVICE: [message: RegExp, advice: string][] = [
  [
    /-fconstexpr-(ops-limit|loop-limit|depth)/,
    "The judge has the same limit on constexpr work. Fill the table when the program starts.",
  ],
  [/__gmp[zqfn]_/, "To link GMP as the judge does, add -lgmpxx -lgmp to languages.cpp.flags in the config."],
  [
    /gcm\.cache[\\/]std(\.compat)?\.gcm|\bimport std(\.compat)?;/,
    "stackbench does not build the module std. Use #include <bits/stdc++.h>, which the judge takes too.",
  ],
];

export function adviseOnHeader(header: string): string {
  const advice = HEADER_ADVICE.find(([pattern]) => pattern.test(header))?.[1];
  return advice ?? "Correct the name, or add its folder with -I to languages.cpp.flags in the config.";
}

/** Where the user is likely to put a header of ac-library that is missing, from the build's folder. */
export function listAcLibraryPaths(header: string | undefined): string[] {
  return header?.startsWith("atcoder/") ? [header, join("ac-library", header)] : [];
}

export function adviseOnMessages(messages: string): string | undefined {
  return MESSAGE_ADVICE.find(([pattern]) => pattern.test(messages))?.[1];
}

/** The user's flags, and after them ac-library's folders. Those are searched last, so they hide no standard header. */
export function addAcLibrary(build: Build): string[] {
  return [...build.toolchain.flags, ...findAcLibrary(build).flatMap((path) => ["-idirafter", path])];
}

/**
 * The folders that hold an `atcoder` folder, nearest first and from the build's folder. They are looked for from
 * the source up to the project's folder, and two levels down from each, as in lib/ac-library.
 */
export function findAcLibrary({ file, folder }: Pick<Build, "file" | "folder">): string[] {
  let place = dirname(resolve(folder, file));
  const upward = [place];
  while (isInside(folder, dirname(place)) && place !== dirname(place)) {
    place = dirname(place);
    upward.push(place);
  }
  const starts = [...new Set([...upward, resolve(folder)])];
  const children = starts.flatMap(listFolders).slice(0, MAX_FOLDERS);
  const grandchildren = children.flatMap(listFolders).slice(0, MAX_FOLDERS);
  const places = new Set([...starts, ...children, ...grandchildren]);
  return [...places].filter((path) => existsSync(join(path, "atcoder"))).map((path) => relative(folder, path) || ".");
}

/** Those with a library's name come first, so that many others cannot crowd them out. */
function listFolders(folder: string): string[] {
  const rank = (name: string): number => (/lib|acl|include/i.test(name) ? 0 : 1);
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isFile() && !NOT_SEARCHED.test(entry.name))
      .map(({ name }) => name)
      .sort((one, other) => rank(one) - rank(other))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}
