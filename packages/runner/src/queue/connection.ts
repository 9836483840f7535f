import { InputError, messageOf } from "@stackbench/core";
import { Redis } from "ioredis";

const CONNECT_LIMIT_MS = 4000;
const RETRY_MS = 500;

/** The only form in which a Redis URL is ever shown. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped password can spill into the host or the path, where it would be printed.
  if (!parsed?.hostname || !/^rediss?:$/.test(parsed.protocol) || !/^\/?\d*$/.test(parsed.pathname + parsed.hash)) {
    throw new InputError(
      "The Redis URL is not of the form redis://[user:password@]host[:port][/db] or rediss://... " +
        "Percent-encode any of / # ? % in the password.",
    );
  }
  return `${parsed.protocol}//${parsed.host}`;
}

/** The first connection fails fast. After that, commands wait for a reconnection, as BullMQ's workers need. */
export async function connect(url: string, warn: (message: string) => void): Promise<Redis> {
  const address = addressOf(url);
  let redis: Redis | undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    const client = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS });
    redis = client;
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, CONNECT_LIMIT_MS, new Error(`no answer in ${CONNECT_LIMIT_MS / 1000} s`));
      client.once("ready", resolve).on("error", reject);
    });
    const policy = /maxmemory_policy:(\S+)/.exec(await client.info("memory"))?.[1] ?? "noeviction";
    if (policy !== "noeviction") warn(`Redis may evict jobs: its maxmemory-policy is ${policy}. Set noeviction.`);
    return client;
  } catch (thrown) {
    redis?.disconnect();
    const cause = messageOf(thrown) || (thrown as NodeJS.ErrnoException).code;
    throw new InputError(
      `Cannot use Redis at ${address} (${cause}). Check that it runs, the address and the password.`,
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Waits for work that needs Redis, but not for ever: Redis may be gone. */
export async function whileReachable(work: Promise<unknown>, limitMs: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work.catch(() => {}), new Promise((resolve) => (timer = setTimeout(resolve, limitMs)))]);
  clearTimeout(timer);
}
