// A project for the toy contest, where less is better and scoring is relative.
import * as fs from "node:fs";
import { writeToyTools } from "../../test/toy-contest.ts";
import { Project } from "./project.ts";

export const CONFIG_FILE = "stackbench.config.json";

/** It misses the target by N × gap × `factor`. Seeds 0 to 3 thus score 10, 15, 20 and 25 times the factor. */
export const makeSolver = (factor) => `read n rest; read target; echo $((target + n * gap * ${factor}))\n`;

export function makeContest({ defaults, ...toolOptions } = {}) {
  const config = {
    solvers: { main: { command: "sh main.sh", params: { gap: 5 } } },
    defaults: { timeLimit: 20_000, ...defaults },
    contest: { tools: "tools", objective: "min", scoring: "relative" },
  };
  const project = new Project({ [CONFIG_FILE]: JSON.stringify(config), "main.sh": makeSolver(1) });
  writeToyTools(project.path("tools"), toolOptions);
  return project;
}

export const listScores = (project) => project.rows().map((row) => Number(row.score));

/** Each file of the tools, with the time when it was last written. */
export function listTools(project) {
  const names = fs.readdirSync(project.path("tools"), { recursive: true }).sort();
  return names.map((name) => `${name} ${fs.statSync(project.path(`tools/${name}`)).mtimeMs}`);
}
