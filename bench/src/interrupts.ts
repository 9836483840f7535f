import { isatty } from "node:tty";
import { EXIT } from "./exit-codes.ts";

/** npm passes on the Ctrl-C that the terminal has sent too, so one key press can arrive twice. */
const ECHO_MS = 1000;

let graceful: AbortController | undefined;
let firstAt = 0;

/** Goes through `process.exit`, whose hooks end solvers' processes and remove scratch files. */
export function exitOnInterrupt(): void {
  // Node.js undoes what nohup does to SIGHUP, but nohup also leaves no standard stream on the terminal.
  const outlivesTerminal = ![0, 1, 2].some(isatty);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      if (signal === "SIGHUP" && outlivesTerminal) return;
      firstAt ||= performance.now();
      if (!graceful || performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
      graceful.abort(signal);
    });
  }
}

/** From now on the first interrupt aborts this signal, with its name as the reason. A second one still exits. */
export function catchInterrupt(): AbortSignal {
  graceful ??= new AbortController();
  return graceful.signal;
}

export function wasInterrupted(): boolean {
  return graceful?.signal.aborted === true;
}
