// The queue's cost a case and its top rate, with the submitter, one worker and Redis all on this machine.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { freePort } from "../bench/test/free-port.ts";
import { measure, STACKBENCH, scratchFolder, stackbench } from "./tools.ts";

const CASES = 10_000;
const CASE_SECONDS = 2;
const RUN = `run --solver sequential --seeds 0-${CASES - 1}`;

const folder = scratchFolder();
const port = await freePort();
const url = `redis://127.0.0.1:${port}`;
const redis = spawn("redis-server", ["--port", String(port), "--bind", "127.0.0.1", "--save", ""], { cwd: folder });
try {
  for await (const line of redis.stdout.iterator({ destroyOnReturn: false })) if (/Ready to accept/.test(line)) break;
  const worker = spawn(process.execPath, [...STACKBENCH.slice(1), "worker", "--redis", url, "--jobs", "2"], {
    cwd: folder,
  });
  try {
    await once(worker.stderr, "data");
    const local = stackbench(`${RUN} --jobs 2`);
    // `times` prints the processor time of the shell's children: here, of the submitter alone.
    const queued = measure(
      ["sh", "-c", '"$@" >/dev/null && times', "sh", ...STACKBENCH, ...RUN.split(" "), "--redis", url],
      folder,
    );
    const cpuSeconds = [...queued.output.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
      (sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds),
      0,
    );
    const rate = CASES / queued.seconds;
    console.log(`the queue adds ${((1000 * (queued.seconds - local.seconds)) / CASES).toFixed(2)} ms a case`);
    console.log(
      `top rate: ${rate.toFixed(0)} cases a second, enough for ${(rate * CASE_SECONDS).toFixed(0)} cores of ${CASE_SECONDS} s cases`,
    );
    console.log(`the submitter uses ${((1000 * cpuSeconds) / CASES).toFixed(2)} ms of processor time a case`);
  } finally {
    worker.kill();
    await once(worker, "exit");
  }
} finally {
  redis.kill();
}
