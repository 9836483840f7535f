// The two ways of starting a program, directly or through a launcher, share this shape.

export interface Program {
  /** A file and its arguments, or a line for the shell. */
  command: string[] | string;
  /** Added to the inherited environment. */
  variables: Record<string, string>;
  input: string;
}

export interface Listener {
  /** The program leads a process group with this id. */
  onStart(pid: number): void;
  onOutput(bytes: Buffer): void;
  onLog(bytes: Buffer): void;
  /** `failure` is undefined after exit code 0. */
  onExit(failure: string | undefined): void;
}

/** Resolves once the program has exited and all that it printed is read. */
export type Start = (program: Program, listener: Listener) => Promise<void>;
