// A tiny contest whose tools have the official ones' habits and traps.
// An input is "N 7" and then a target. The answer is one whole number, and its score is its distance from the target.
import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const sizeOfSeed = (seed) => 2 + (seed % 4);
export const targetOfSeed = (seed) => 100 + 10 * (seed % 50);

const GEN = `[ "$2" = --verbose ] && echo file,seed,N
mkdir -p in; place=0
while read seed; do
  name=$(printf %04d $place); place=$((place + 1))
  printf '%s 7\\n%s\\n' $((2 + seed % 4)) $((100 + 10 * (seed % 50))) >in/$name.txt
  [ "$2" = --verbose ] && echo $name,$seed,$((2 + seed % 4))
done <"$1"; exit 0`;

const SCORE = `case $answer in
  "" | *[!0-9]*) echo "Parse error: $answer"; echo "Score = 0";;
  *) echo "Score = $((answer > target ? answer - target : target - answer))";;
esac`;

const VIS = `{ read first; read target; } <"$1"; read answer <"$2"
echo "<html><body><svg><text y='20'>$target and $answer</text></svg></body></html>" >vis.html
${SCORE}`;

// It tells the solver only the first line, shares its standard error, and takes no notice of its exit code.
const TESTER = `read first; read target
answer=$(echo "$first" | "$@"); echo "$answer"
{ ${SCORE}; } >&2`;

export function writeProgram(path, body) {
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
}

/** Writes the folder as a download of programs would leave it, with the inputs of seeds 0 to 3. */
export function writeToyTools(folder, { round = "toy001", isInteractive = false } = {}) {
  const programs = { gen: GEN, vis: VIS, ...(isInteractive && { tester: TESTER }) };
  for (const [name, body] of Object.entries(programs)) writeProgram(join(folder, name), body);
  const usage = Object.keys(programs).map((name) => `cargo run -r --bin ${name}\n`);
  writeFileSync(join(folder, "README.md"), `https://img.atcoder.jp/${round}/visualizer.html\n${usage.join("")}`);
  mkdirSync(join(folder, "in"), { recursive: true });
  for (let seed = 0; seed < 4; seed++) {
    writeFileSync(join(folder, "in", `000${seed}.txt`), `${sizeOfSeed(seed)} 7\n${targetOfSeed(seed)}\n`);
  }
}
