// What the README of a tools folder says. Contestants add programs of their own, so it is the better witness.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const README_FILE = /^readme.*\.(md|html|txt)$|^readme$/i;
/** The tools' own downloads come first, since a page of another contest may be linked for advice. */
const ROUND_LINKS = [/img\.atcoder\.jp\/([\w-]+)\//g, /atcoder\.jp\/contests\/([\w-]+)/g];
const GENERATOR_ARGUMENT = /--bin[ =]gen +seeds\.txt +([A-Z])\b/;
const TESTER_WITH_INPUT_FILE = /--bin[ =]tester +in\.txt /;

export interface Readme {
  /** The round that it links to most often, such as ahc052. */
  round: string | undefined;
  /** Those of gen, vis, score and tester that it tells the reader to run. */
  programs: string[];
  /** A round with several problems gives its generator a letter after the seeds. */
  problem: string | undefined;
  /** Most testers read the input on standard input. */
  testerTakesFile: boolean;
}

export function readReadme(folder: string): Readme {
  const files = readdirSync(folder).flatMap((name) => (README_FILE.test(name) ? [join(folder, name)] : []));
  const texts = files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file, "utf8"));
  const text = texts.join("\n");
  const isNamed = (name: string): boolean => RegExp(`--bin[ =]${name}\\b|\\./${name}\\b|\\b${name}\\.exe`).test(text);
  return {
    round: findRound(text),
    programs: ["gen", "vis", "score", "tester"].filter(isNamed),
    problem: GENERATOR_ARGUMENT.exec(text)?.[1],
    testerTakesFile: TESTER_WITH_INPUT_FILE.test(text),
  };
}

function findRound(text: string): string | undefined {
  const linked = ROUND_LINKS.map((link) => [...text.matchAll(link)].map(([, round]) => round as string));
  const rounds = linked.find((found) => found.length > 0) ?? [];
  const count = (round: string): number => rounds.filter((other) => other === round).length;
  return rounds.toSorted((one, other) => count(other) - count(one))[0];
}
