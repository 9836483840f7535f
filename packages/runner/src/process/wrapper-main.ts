// The wrapper that a tester starts where there are no named pipes. wrapper.ts explains its events.
import { once } from "node:events";
import { writeSync } from "node:fs";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { endOnWindows, PLATFORM } from "../platform.ts";
import { start } from "./start.ts";
import type { WrapperOrder } from "./wrapper.ts";

/** A child of the solver may keep its log open. */
const LOG_GRACE_MS = 20;
const CANNOT_START = 127;

export async function main({ solver, socketPath, holdMs }: WrapperOrder): Promise<void> {
  const host = connect(socketPath);
  await once(host, "connect");
  const send = (event: string): Promise<unknown> => new Promise((resolve) => host.write(`${event}\n`, resolve));

  const child = start(solver, ["inherit", "inherit", "pipe"], false);
  const closed = new Promise((resolve) => child.on("close", resolve));
  const exited = new Promise<number | string>((resolve) => {
    child.on("exit", (code, signal) => resolve(code ?? (signal as string)));
    child.on("error", () => resolve(CANNOT_START));
  });
  // The host hangs up when the case is over. On Windows nothing else knows the solver, once the tester has left.
  host.on("error", () => {}).resume();
  host.on("close", async () => {
    if (PLATFORM.isWindows) await endOnWindows(child);
    child.kill("SIGKILL");
    process.exit(1);
  });
  void send(`start ${child.pid ?? process.pid}`);
  child.stderr?.on("data", (bytes: Buffer) => {
    child.stderr?.pause();
    void send(`log ${bytes.toString("base64")}`).then(() => child.stderr?.resume());
  });

  const exit = await exited;
  await Promise.race([closed, sleep(LOG_GRACE_MS)]);
  await send(`exit ${exit}`);
  if (exit === 0) process.exit(0);
  await sleep(holdMs);
  await send("probe");
  await send(isTesterReading() ? "waiting" : "hung-up");
  process.exit(typeof exit === "number" ? exit : 1);
}

function isTesterReading(): boolean {
  try {
    writeSync(1, "\n");
    return true;
  } catch {
    return false;
  }
}
