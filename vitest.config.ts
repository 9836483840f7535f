import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{bench,packages/*}/test/**/*.test.ts", "test/*.test.ts"],
    // Most tests start real processes. The limits are there to catch a hang, not to time anything.
    testTimeout: 90_000,
    hookTimeout: 90_000,
    maxWorkers: 3,
    // No test mocks a module, so a worker can serve many files and load their imports once.
    isolate: false,
    // The built command is loaded as Node.js loads it, once in each worker.
    server: { deps: { external: [/\/dist\//] } },
  },
});
