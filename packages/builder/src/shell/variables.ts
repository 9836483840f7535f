// A program gets its parameters as environment variables.

import { InputError, type Params, quote } from "@stackbench/core";
import { isWindows } from "../platform.ts";

/** Names that a shell sets for itself, whatever it was given. */
const SHELLS_OWN = /^(_|IFS|PS[124]|PWD|OLDPWD|OPTIND|OPTERR|PPID|LINENO|SHLVL|RANDOM|SECONDS|SHELLOPTS|BASH\w*)$/;
const SHELL_SYNTAX = /[|&;<>()$`\n]|^\s*(\w+=|(cd|exec|time|exit)\s)/;
const SENSITIVE_PREFIXES =
  "LD_ DYLD_ NODE_ NPM_ PYTHON PYENV PYPY PERL RUBY GEM_ BUNDLE_ LUA_ JAVA _JAVA JDK_ JULIA_ DOTNET_ COMPLUS_ CORECLR_ " +
  "MONO_ DENO_ BUN_ PHP R_ RUST CARGO GCONV_ GLIBC_ MALLOC_ LC_ BASH GIT_ SSH_ SSL_ OPENSSL_ XDG_ CONDA_ UV_ STACKBENCH_";
const SENSITIVE_NAMES =
  "PATH CDPATH FPATH ENV SHELL HOME ZDOTDIR TMPDIR TMP TEMP TZ LANG LANGUAGE PROMPT_COMMAND GLOBIGNORE POSIXLY_CORRECT " +
  "CLASSPATH LOCPATH NLSPATH HOSTALIASES VIRTUAL_ENV CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS CPATH LIBRARY_PATH " +
  "COMPILER_PATH MAKEFLAGS MAKEFILES GOFLAGS GODEBUG GOROOT GOPATH EDITOR VISUAL PAGER COMSPEC PATHEXT \\w*_PROXY";
const SENSITIVE = new RegExp(
  `^(${SENSITIVE_PREFIXES.replaceAll(" ", "|")}|(${SENSITIVE_NAMES.replaceAll(" ", "|")})$)`,
);

/** A shell drops a name that it could not use itself. */
export function survivesShell(name: string): boolean {
  return isWindows() || (/^[A-Za-z_]\w*$/.test(name) && !SHELLS_OWN.test(name));
}

export function isPlainCommand(command: string): boolean {
  return !SHELL_SYNTAX.test(command);
}

/** Refuses a parameter that would not reach the program under its exact name. */
export function assertPassable(solver: { name: string; command: string }, params: Params): void {
  for (const [name, value] of Object.entries(params)) {
    const refuse = (problem: string): never => {
      throw new InputError(`The parameter ${quote(name)} cannot reach ${solver.name}: ${problem}`);
    };
    if (/^STACKBENCH_/i.test(name)) refuse("names that begin with STACKBENCH_ carry the budget. Rename it.");
    if (/^$|^-|[=\0]/.test(name) || String(value).includes("\0"))
      refuse("no environment variable can hold it. Use letters, digits and _.");
    if (!survivesShell(name) && !isPlainCommand(solver.command))
      refuse("its command needs a shell, which drops or resets that name. Rename it, with letters, digits and _.");
  }
}

/** Whether a parameter from a source that is not trusted can do nothing but set a value in the solver. */
export function isHarmless(name: string, value: Params[string]): boolean {
  const isPlain = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(name) && /^[-+]?[\p{L}\p{N}_.+-]*$/u.test(String(value));
  // On Windows the letter case of a variable's name does not count.
  const steers =
    SENSITIVE.test(isWindows() ? name.toUpperCase() : name) || SHELLS_OWN.test(name) || /^npm_|_proxy$/i.test(name);
  return isPlain && !steers && process.env[name] === undefined;
}
