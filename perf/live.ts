// The live page on a store of 2,000 runs: how soon it opens, how closely it follows a run, and what that costs the run.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Page } from "playwright-core";
import { launchBrowser } from "../bench/test/browser.ts";
import { addEarlierRuns, makeStore, RUNS } from "./long-store.ts";
import { median, STACKBENCH, stackbench, total } from "./tools.ts";

const ROUNDS = 3;
const VIEWS = { "/": ".chart svg", "/history": ".chart svg", "/versions": ".versions td" };
/** Its cases run against the clock, so the insertions that its search manages tell how much of the cores they had. */
const TIMED_RUN = "run --solver relay --seeds 1000-1011 --json";

interface FinishedCase {
  at: number;
  insertions: number;
}

function start(words: string): ChildProcessWithoutNullStreams {
  const [program, ...args] = [...STACKBENCH, ...words.split(" ")];
  return spawn(program as string, args, { cwd: folder });
}

async function withServer<T>(work: (page: Page, origin: string) => Promise<T>): Promise<T> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const server = start("serve --port 0");
  try {
    const [url] = await once(createInterface(server.stdout), "line");
    return await work(page, new URL(url).origin);
  } finally {
    await page.close();
    server.kill();
  }
}

async function timeOpening(page: Page, url: string, selector: string): Promise<number> {
  const startedAt = performance.now();
  await page.goto(url);
  await page.locator(selector).first().waitFor();
  return (performance.now() - startedAt) / 1000;
}

async function runTimed(): Promise<FinishedCase[]> {
  const run = start(TIMED_RUN);
  const closed = once(run, "close");
  run.stderr.resume();
  const cases: FinishedCase[] = [];
  for await (const line of createInterface(run.stdout))
    cases.push({ at: Date.now(), insertions: JSON.parse(line).data.insertions });
  await closed;
  return cases;
}

/** A case's delay is the time until the page's header counts it. */
async function followTimedRun(page: Page, origin: string): Promise<{ cases: FinishedCase[]; delays: number[] }> {
  await timeOpening(page, origin, VIEWS["/"]);
  const updates: { at: number; count: number }[] = [];
  await page.exposeFunction("noteUpdate", (text: string) => {
    const count = /(\d+) (of \d+ )?results?/.exec(text)?.[1];
    updates.push({ at: Date.now(), count: count === undefined ? Number.POSITIVE_INFINITY : Number(count) });
  });
  await page.evaluate(`{
    const activity = document.querySelector(".activity");
    new MutationObserver(() => noteUpdate(activity.textContent)).observe(activity, { childList: true });
  }`);
  const cases = await runTimed();
  await page.getByText("No run is going").waitFor();
  const delays = cases.map(({ at }, index) => (updates.find(({ count }) => count > index)?.at ?? Date.now()) - at);
  return { cases, delays };
}

const folder = makeStore();
addEarlierRuns(folder);
stackbench("list", folder);
const browser = await launchBrowser();

for (const [path, selector] of Object.entries(VIEWS)) {
  const first: number[] = [];
  const again: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await withServer(async (page, origin) => {
      first.push(await timeOpening(page, origin + path, selector));
      again.push(await timeOpening(page, origin + path, selector));
    });
  }
  const times = `${median(first).toFixed(2)} s from a new server, ${median(again).toFixed(2)} s after that`;
  console.log(`${path} with ${RUNS} runs: ${times}`);
}

const countInsertions = (cases: readonly FinishedCase[]): number => total(cases.map(({ insertions }) => insertions));
const shares: number[] = [];
const delays: number[] = [];
// The two take turns, so that a slow spell of the machine falls on both.
for (let round = 0; round < ROUNDS; round++) {
  const alone = await runTimed();
  const followed = await withServer(followTimedRun);
  shares.push((100 * countInsertions(followed.cases)) / countInsertions(alone));
  delays.push(...followed.delays);
}
await browser.close();
console.log(`A finished case is on the page after ${median(delays)} ms, and at most ${Math.max(...delays)} ms`);
const rounds = shares.map((share) => share.toFixed(1)).join(", ");
console.log(`Followed, a timed solver does ${median(shares).toFixed(1)}% of its work (rounds: ${rounds})`);
