import { InputError } from "@stackbench/core";
import type { Argv } from "yargs";
// This entry wraps the help at words, and version 17 loads in half the time of 18.
import yargs from "yargs/yargs";
import root from "../../../package.json" with { type: "json" };
import type { ExitCode } from "../exit-codes.ts";
import { commandLine, nameProgram } from "../output/invocation.ts";
import { COMMANDS, type Command } from "./commands.ts";
import { checkNothingIsDropped, readOptions } from "./options.ts";

const WIDEST_HELP = 110;
const URL_CREDENTIALS = /(rediss?:\/\/)\S*@/gi;

export type Invocation = () => Promise<ExitCode>;

/** The result is undefined when yargs has answered by itself, as for --help. */
export async function parseCommandLine(words: string[]): Promise<Invocation | undefined> {
  let invocation: Invocation | undefined;
  // A shell completes only a command of one word.
  const program = words[0] === "completion" ? "stackbench" : nameProgram();
  const parser = yargs(words)
    .scriptName(program)
    .usage(
      "Benchmark, gate and tune solvers for heuristic contests: AHC059, or any other through its tools.\n\nUsage: $0 <command> [options]",
    )
    .epilogue("$0 <command> --help shows its options and examples.")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .detectLocale(false)
    .wrap(Math.min(WIDEST_HELP, process.stdout.columns || WIDEST_HELP))
    .version(root.version)
    .alias("help", "h")
    .strict()
    .recommendCommands()
    .demandCommand(1, "Name a command, such as run")
    .exitProcess(false)
    .fail((message, error) => {
      const name = COMMANDS.find((known) => known.name === words[0])?.name;
      const problem = (message ?? error.message).replace(URL_CREDENTIALS, "$1").replace(/([^?.])$/, "$1.");
      throw new InputError(`${problem} See: ${name ? commandLine(name, "--help") : commandLine("--help")}`);
    });
  for (const command of COMMANDS) {
    parser.command(
      command.usage,
      command.summary,
      (own) => declare(own, command),
      (parsed) => {
        const given = Object.keys(command.positionals).flatMap((name) => [parsed[name] ?? []].flat().map(String));
        invocation = () => {
          checkNothingIsDropped(command.flags, words);
          // yargs turns a lone dash into an empty word.
          if (given.includes("") && words.includes("-"))
            throw new InputError(`${command.name} does not read standard input for "-". Name a file instead.`);
          return command.start(readOptions(command.flags, parsed), given);
        };
      },
    );
  }
  await parser.completion("completion", "Print a completion script for bash or zsh").parseAsync();
  return invocation;
}

function declare(parser: Argv, { positionals, flags, examples }: Command): Argv {
  for (const [name, describe] of Object.entries(positionals)) parser.positional(name, { type: "string", describe });
  for (const { name, declaration } of Object.values(flags)) parser.option(name, declaration);
  return parser.example(examples.map(([line, purpose]) => [`# ${purpose}\n$0 ${line}`] as const));
}
