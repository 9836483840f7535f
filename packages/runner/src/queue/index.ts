// An entry of its own, so that only a command which uses Redis loads BullMQ.
export { redisAddress } from "./connection.ts";
export { QueueRunner } from "./queue-runner.ts";
export { QueueWorker } from "./queue-worker.ts";
