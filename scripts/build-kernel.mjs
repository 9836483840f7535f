// Compiles the AssemblyScript kernel, and wraps it in a module so that any bundler can carry it along.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const FLAGS = [
  "-O3",
  "--shrinkLevel",
  "0",
  "--noAssert",
  "--uncheckedBehavior",
  "always",
  "--enable",
  "simd",
  "--disableWarning",
  "112",
];
// V8 in Node.js 20 inlines no WebAssembly calls, so the small named functions are inlined here.
const LARGEST_INLINED_FUNCTION = 120;

/** @param {string} root */
export async function buildKernel(root) {
  const solvers = join(root, "packages/solvers");
  binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED_FUNCTION);
  let wasm;
  const { error, stderr } = await asc.main(
    [
      "kernel/index.ts",
      "--baseDir",
      solvers,
      "--outFile",
      "kernel.wasm",
      "--runtime",
      "stub",
      "--use",
      "abort=",
      ...FLAGS,
    ],
    {
      writeFile: (_name, bytes) => {
        wasm = bytes;
      },
    },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
  mkdirSync(join(solvers, "build"), { recursive: true });
  const base64 = Buffer.from(wasm).toString("base64");
  writeFileSync(join(solvers, "build/kernel.ts"), `export const KERNEL_BASE64: string = "${base64}";\n`);
}
