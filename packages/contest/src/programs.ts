// Chooses the program for each job: the config's command, or else the one in the tools folder.
import { resolve } from "node:path";
import { InputError, type Tester, type TesterWord } from "@stackbench/core";
import { type CommandKey, fillWord, parseCommand } from "./command-line.ts";
import type { Generator } from "./generate.ts";
import type { JudgeCommand } from "./judge.ts";
import { programPath } from "./prebuilt.ts";
import type { ContestSettings } from "./settings.ts";
import type { ToolsFolder } from "./tools-folder.ts";

export interface Programs {
  generator: Generator | undefined;
  /** A round has a judge or a tester. */
  judge: JudgeCommand | undefined;
  tester: Tester | undefined;
  visualizer: JudgeCommand | undefined;
}

/** Finds the mistakes that can be seen without building anything. */
export function checkSettings(settings: Omit<ContestSettings, "objective">, tools: ToolsFolder | undefined): void {
  const { judge, tester } = settings;
  if (judge && tester)
    throw new InputError("The config has both contest.judge and contest.tester. Keep the one that gives the score.");
  for (const key of ["generate", "judge", "tester"] as const) {
    const line = settings[key];
    if (line) parseCommand(key, line);
    if (line?.includes("{bin}") && !tools)
      throw new InputError(`contest.${key} in the config has {bin}, which needs contest.tools. Add that.`);
  }
  if (judge || tester || tools?.judge || tools?.tester) return;
  const lack = tools
    ? `${tools.path} has no vis, score or tester, as a source or as a program for this system`
    : "The config's contest has no tools";
  throw new InputError(
    `${lack}. Name the folder of the official tools, or give contest.judge or contest.tester in the config.`,
  );
}

/** `bin` is the folder of the tools' programs. */
export function choosePrograms(
  settings: ContestSettings,
  root: string,
  tools: (ToolsFolder & { bin: string }) | undefined,
): Programs {
  const folder = resolve(root);
  const configured = (key: CommandKey): TesterWord[] | undefined => {
    const line = settings[key];
    if (!line) return undefined;
    const words = parseCommand(key, line).map((word) => fillWord(word, tools ? { bin: tools.bin } : {}));
    return words.map((word, index) => (index === 0 ? resolveProgram(word, folder) : word));
  };
  const official = (name: string | undefined): string | undefined => tools && name && programPath(tools.bin, name);

  const [generate, judge, tester] = [configured("generate"), configured("judge"), configured("tester")];
  const [gen, vis, officialTester] = [official(tools?.generator), official(tools?.judge), official(tools?.tester)];
  const visualizer = vis ? { words: [vis, "{input}", "{output}"] } : undefined;
  const officialGenerator = gen ? [gen, "{seeds}", ...(tools?.problem ? [tools.problem] : [])] : undefined;
  const generatorWords = (generate as string[] | undefined) ?? officialGenerator;
  const generator = generatorWords && { words: generatorWords, folder, isOfficial: !generate };
  const common = { generator, visualizer, judge: undefined, tester: undefined };
  if (judge) return { ...common, judge: { words: judge as string[], folder } };
  if (tester) {
    const readsInput = !/\{(input|seed)\}/.test(settings.tester as string);
    return { ...common, tester: { words: tester, folder, readsInput } };
  }
  if (officialTester) {
    const file = tools?.testerTakesFile ? ["{input}"] : [];
    const words: TesterWord[] = [officialTester, ...file, { solver: "words" }];
    return { ...common, tester: { words, readsInput: file.length === 0 } };
  }
  return { ...common, judge: visualizer };
}

/** Windows looks for a program from this process's folder, and not from the one that the program is to run in. */
function resolveProgram(word: TesterWord, folder: string): TesterWord {
  return typeof word === "string" && word.includes("/") ? resolve(folder, word) : word;
}
