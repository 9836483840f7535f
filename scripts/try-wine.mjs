// Installs the packed product under Wine, beside Node.js, Python and GCC for Windows, and runs try-windows.mjs there.
// Its arguments are passed on, and choose the steps.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "./stamps.mjs";

const LIMIT_MS = 30 * 60_000;
const DOWNLOAD_TRIES = 3;
const NEEDED = {
  wine: "On Debian or Ubuntu, install the packages wine and wine64.",
  micromamba: "It fetches Node.js, Python and GCC for Windows from conda-forge. See the Mamba manual to install it.",
};
/** esbuild is written in Go, which needs this function. Wine 8 lacks it. */
const RANDOM_LIBRARY = `#include <windows.h>
BOOLEAN WINAPI SystemFunction036(void *buffer, ULONG length);
__declspec(dllexport) BOOL WINAPI ProcessPrng(void *buffer, SIZE_T length) {
  return SystemFunction036(buffer, (ULONG)length);
}
`;

for (const [program, remedy] of Object.entries(NEEDED)) {
  if (!spawnSync(program, ["--version"]).error) continue;
  console.error(`This check needs ${program}, which is not on the PATH. ${remedy}`);
  process.exit(2);
}

const folder = fs.mkdtempSync(join(tmpdir(), "stackbench-wine-"));
const drive = join(folder, "prefix/drive_c");
const wineEnvironment = {
  PATH: process.env.PATH,
  HOME: folder,
  TMPDIR: folder,
  // Wine reads file names in the locale's encoding.
  LC_ALL: "C.UTF-8",
  WINEPREFIX: join(folder, "prefix"),
  WINEDEBUG: "-all",
  // These would ask for downloads, and add to the desktop's menus.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  WINEPATH: String.raw`C:\Program Files\nodejs;C:\tools;C:\tools\Library\bin;C:\tools\Library\mingw-w64\bin`,
};

/** Returns what the program printed. That goes through a file, since Node.js under Wine cannot use a Unix pipe. */
function run(program, words, options = {}) {
  const log = join(fs.mkdtempSync(join(folder, "log-")), "log");
  const descriptor = fs.openSync(log, "w+");
  const stdio = ["ignore", descriptor, descriptor];
  const { status, error } = spawnSync(program, words, { cwd: folder, stdio, timeout: LIMIT_MS, ...options });
  fs.closeSync(descriptor);
  const printed = fs.readFileSync(log, "utf8");
  if (status === 0) return printed;
  throw new Error(`${program} ${words.join(" ")} failed (${error?.message ?? `exit code ${status}`}):\n${printed}`);
}

function runInWine(...words) {
  return run("wine", words, { cwd: drive, env: wineEnvironment });
}

function download(program, words, options) {
  for (let tries = 1; ; tries++) {
    try {
      return run(program, words, options);
    } catch (thrown) {
      if (tries === DOWNLOAD_TRIES) throw thrown;
    }
  }
}

function installForWindows(place, packages) {
  const unpacked = join(folder, "unpacked");
  const source = ["--platform", "win-64", "--channel", "conda-forge"];
  download("micromamba", ["create", "--yes", "--quiet", "--prefix", unpacked, ...source, ...packages]);
  fs.renameSync(unpacked, join(drive, place));
}

function setUpWine() {
  run("wine", ["wineboot", "--init"], { env: wineEnvironment });
  runInWine("winecfg", "-v", "win10");
  installForWindows("Program Files/nodejs", ["nodejs>=20.19,<21"]);
  installForWindows("tools", ["python=3.12", "m2w64-gcc"]);
  const library = "windows/system32/bcryptprimitives.dll";
  if (fs.existsSync(join(drive, library))) return;
  fs.writeFileSync(join(drive, "random.c"), RANDOM_LIBRARY);
  runInWine("gcc", "-shared", "random.c", "-o", library, "-ladvapi32");
}

function installProduct() {
  const home = join(drive, "npm global");
  fs.mkdirSync(home);
  run("npm", ["pack", "--silent", "--pack-destination", home], { cwd: ROOT });
  const [tarball] = fs.readdirSync(home);
  fs.writeFileSync(join(home, "package.json"), "{}");
  // An install script would run under this system's Node.js, and look for this system's programs.
  const forWindows = ["--os=win32", "--cpu=x64", "--ignore-scripts"];
  download("npm", ["install", "--no-audit", "--no-fund", ...forWindows, `./${tarball}`], { cwd: home });
  return String.raw`C:\npm global\node_modules\stackbench`;
}

/** `wineserver --kill` waits for ever on a program whose parent was ended as it started. Only ours have this prefix. */
function endWine() {
  for (const pid of fs.readdirSync("/proc").map(Number).filter(Boolean)) {
    try {
      const variables = fs.readFileSync(`/proc/${pid}/environ`, "utf8").split("\0");
      if (variables.includes(`WINEPREFIX=${wineEnvironment.WINEPREFIX}`)) process.kill(pid, "SIGKILL");
    } catch {
      // The process has ended, or is another user's.
    }
  }
}

// Ctrl-C ends the program that is running, and this one then cleans up.
process.on("SIGINT", () => {});
try {
  setUpWine();
  const product = installProduct();
  // Wine's drive Z is this system's root.
  const script = `Z:${join(ROOT, "scripts/try-windows.mjs")}`;
  console.log(runInWine("node", script, product, ...process.argv.slice(2)).trim());
  console.log(`The installed package works under ${runInWine("--version").trim()}.`);
} finally {
  endWine();
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
