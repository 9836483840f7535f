// A user's folder, in which a script or a command is prepared and then started as a case would start it.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { relative, resolve } from "node:path";
import { prepareCommand } from "../src/program/command.ts";
import { rebuildCommand, rebuildSource } from "../src/rebuild.ts";
import { shellLine } from "../src/shell/shell-line.ts";
import { detectLanguage, resolveToolchain } from "../src/source/language.ts";
import { prepareSource } from "../src/source/prepare.ts";
import { SourceFolder } from "./source-folder.ts";

export class ScriptProject extends SourceFolder {
  constructor(files) {
    super(undefined, undefined, undefined, files);
    this.notes = [];
    const { signal } = new AbortController();
    this.context = { scratch: this.scratch, signal, note: (note) => this.notes.push(note), onBuildOutput() {} };
  }

  define(file, configured) {
    const language = detectLanguage(file) ?? "javascript";
    const places = { folder: this.folder, buildFolder: this.folder, cacheFolder: this.path("../cache") };
    return { file: this.path(file), language, toolchain: resolveToolchain(language, configured), ...places };
  }

  prepare(file, configured) {
    return prepareSource(this.define(file, configured), this.context);
  }

  rebuild(file, { files, toolchain }) {
    return rebuildSource({ ...this.define(file), toolchain }, { name: "main", files, isComplete: true }, this.context);
  }

  prepareCommand(command, build) {
    return prepareCommand({ name: "main", command, build, folder: this.folder }, this.context);
  }

  rebuildCommand(command, { files }, build) {
    const kept = { name: "main", files, isBuilt: false, projectFolder: this.folder };
    return rebuildCommand({ name: "main", command, build, folder: this.folder }, kept, this.context);
  }

  /** Returns all that the case prints. */
  runCase({ node, command, folder }, input = "", variables = {}) {
    const line = node ? `${shellLine([node])} ${command}` : command;
    const env = { ...process.env, ...variables };
    const { stdout, stderr } = spawnSync(line, { shell: true, cwd: folder, input, env, encoding: "utf8" });
    return (stdout + stderr).trim();
  }

  listKept({ files }) {
    return files.map(({ path }) => relative(this.folder, resolve(path)));
  }

  listAll() {
    return readdirSync(this.folder, { recursive: true }).sort();
  }
}
