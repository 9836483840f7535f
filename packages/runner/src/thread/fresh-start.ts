// In the contest each case is a new process. These make a thread look like one, and tell when it no longer does.

const SHARED_OBJECTS = [globalThis, Math, Object.prototype, Array.prototype, String.prototype, Number.prototype];

/** From now on this thread's clocks count from the latest call of the function that is returned. */
export function restartableClocks(): () => void {
  const now = performance.now.bind(performance);
  let origin = 0;
  performance.now = () => now() - origin;
  process.uptime = () => (now() - origin) / 1000;
  return () => {
    origin = now();
  };
}

/** Grows when a case leaves a global, or a listener, for the next one to find. */
export function sharedStateSize(): number {
  const keys = SHARED_OBJECTS.reduce<number>((count, shared) => count + Reflect.ownKeys(shared).length, 0);
  return process.eventNames().reduce((count, name) => count + process.listenerCount(name), keys);
}
