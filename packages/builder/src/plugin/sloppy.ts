// A bundle is in strict mode throughout, but a CommonJS file is not unless it says so.
import { basename } from "node:path";

const SAYS_STRICT = /^(\s|\/\/.*|\/\*[\s\S]*?\*\/)*["']use strict["']/;
const MODULE_SYNTAX = /^\s*(import|export)\b|\bimport\s*[(.]/m;
const REQUIRE = /\brequire\(\s*(["'`])([^"'`$\n]+)\1\s*\)/g;

export function isSloppy(path: string, source: string): boolean {
  const isCommonJs =
    path.endsWith(".cjs") || (path.endsWith(".js") && /\bmodule\.exports\b|\bexports\.\w/.test(source));
  const hasOwnRules = path.includes("node_modules") || MODULE_SYNTAX.test(source) || SAYS_STRICT.test(source);
  return isCommonJs && !hasOwnRules;
}

/** Hides the source in an indirect eval, which is never strict, and shows the bundler only what it requires. */
export function sloppyModule(path: string, source: string): string {
  const names = new Set([...source.matchAll(REQUIRE)].map(([, , name]) => JSON.stringify(name)));
  // Within a try, one that is only mentioned in a comment need not exist.
  const cases = [...names].map((name) => `case ${name}: try { return require(${name}); } catch (e) { throw e; }`);
  const body = source.replace(/^#!.*/, "");
  const script = `(function (exports, require, module) {${body}\n})\n//# sourceURL=${encodeURI(basename(path))}`;
  return `(0, eval)(${JSON.stringify(script)}).call(module.exports, module.exports, (name) => {
    switch (name) { ${cases.join("\n")} }
    return require(name);
  }, module);`;
}
