// Notices when a solver's source is saved. Looking again and again works on every file system, and with every editor.
import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  computeFingerprint,
  filesNamedIn,
  findSourceFiles,
  isBinary,
  isFile,
  manifestAbove,
} from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import type { SolverSource } from "@stackbench/results";
import type { SolverSpec } from "../options/types.ts";
import { configFile } from "../plan/config.ts";
import { knownSources, resolveSources } from "../plan/solver-sources.ts";

const LOOK_MS = 100;

export class SaveWatcher {
  /** Those that the last build read, which reading the code alone may miss. */
  private built: string[] = [];
  private paths: string[] = [];
  private contents = new Map<string, string>();

  constructor(private readonly specs: readonly SolverSpec[] | undefined) {
    if (this.sources().flatMap(pathsOf).length === 0) {
      throw new InputError(
        ({ option }) => `${option("watch")} has no source file to watch. Name one with ${option("solvers")}.`,
      );
    }
  }

  alsoWatch(paths: readonly string[]): void {
    this.built = [...paths];
    for (const path of paths.filter((one) => !this.contents.has(one))) {
      this.contents.set(path, contentOf(path));
      this.paths.push(path);
    }
  }

  /** Resolves once a file holds something else than at this call and has come to rest, or when `signal` aborts. */
  async nextSave(signal: AbortSignal): Promise<void> {
    this.contents = this.read();
    let [stamps, latest] = ["", this.contents];
    while (!signal.aborted) {
      await sleep(LOOK_MS);
      const now = stampsOf(this.paths);
      if (now === stamps) continue;
      stamps = now;
      const earlier = latest;
      latest = this.read();
      if (differs(latest, earlier)) stamps = "";
      else if (differs(latest, this.contents)) return;
    }
  }

  private sources(): SolverSource[] {
    return this.specs ? resolveSources(this.specs) : knownSources();
  }

  private read(): Map<string, string> {
    try {
      this.paths = [...new Set([configFile(), ...this.built, ...this.sources().flatMap(pathsOf)])];
    } catch {
      // In the middle of an edit, the files of last time are the best guess.
    }
    return new Map(this.paths.map((path) => [path, contentOf(path)]));
  }
}

function differs(now: ReadonlyMap<string, string>, then: ReadonlyMap<string, string>): boolean {
  return [...now].some(([path, content]) => then.get(path) !== content);
}

function pathsOf(source: SolverSource): string[] {
  if (source.kind === "built-in" || source.kind === "version") return [];
  const { folder = "." } = source;
  if (source.kind === "file") {
    const related = isFile(source.file) ? findSourceFiles("", folder, [source.file]).map(({ path }) => path) : [];
    const manifest = source.file.endsWith(".rs") ? manifestAbove(source.file) : undefined;
    return [source.file, ...related, ...(manifest ? [manifest] : [])];
  }
  const { command, build } = source;
  const behind = (line: string): ReturnType<typeof findSourceFiles> =>
    findSourceFiles(line, folder, filesNamedIn(line, folder));
  const running = behind(command);
  if (!build) return running.map(({ path }) => path);
  // What the build makes is no source: a file that both lines name is its product.
  const products = filesNamedIn(command, folder).filter((path) => filesNamedIn(build, folder).includes(path));
  const sources = [...behind(build), ...running].filter((file) => !isBinary(file)).map(({ path }) => path);
  const written = sources.filter((path) => !products.includes(path));
  return written.length > 0 ? written : sources;
}

/** With their folders, which change when a missing file appears. */
function stampsOf(paths: readonly string[]): string {
  return String(
    [...new Set([...paths, ...paths.map(dirname)])].map((path) => statSync(path, { throwIfNoEntry: false })?.ctimeMs),
  );
}

function contentOf(path: string): string {
  try {
    return computeFingerprint([readFileSync(path)]);
  } catch {
    return "missing";
  }
}
