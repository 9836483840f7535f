// The files of a solver that are known before anything is built.
import { filesNamedIn, findSourceFiles, isBinary } from "@stackbench/builder";
import type { SolverSource } from "@stackbench/results";

/** A source file's build names the rest. A command's build is a shell line, which can only be read. */
export function listSourcePaths(source: SolverSource): string[] {
  if (source.kind === "built-in" || source.kind === "version") return [];
  if (source.kind === "file") return [source.file];
  const { command, build, folder = "." } = source;
  const running = findSourceFiles(command, folder, filesNamedIn(command, folder));
  if (!build) return running.map(({ path }) => path);
  const namedInBuild = filesNamedIn(build, folder);
  const files = [...findSourceFiles(build, folder, namedInBuild), ...running];
  const sources = files.filter((file) => !isBinary(file)).map(({ path }) => path);
  // A file that both lines name is the build's product, unless there is nothing else.
  const products = filesNamedIn(command, folder).filter((path) => namedInBuild.includes(path));
  const written = sources.filter((path) => !products.includes(path));
  return written.length > 0 ? written : sources;
}
