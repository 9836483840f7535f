// The size of a report of 10,000 rows, and how long a browser takes to show it.
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../bench/test/browser.ts";
import { median, scratchFolder, stackbench } from "./tools.ts";

const folder = scratchFolder();
stackbench("run --seeds 0-1999 --steps 20", folder);
stackbench("report", folder);
const file = join(folder, "report.html");
const browser = await launchBrowser();
const times: number[] = [];
for (let round = 0; round < 5; round++) {
  const page = await browser.newPage();
  const startedAt = performance.now();
  await page.goto(pathToFileURL(file).href);
  await page.locator("[aria-label=History] svg").last().waitFor();
  times.push(performance.now() - startedAt);
  await page.close();
}
await browser.close();
console.log(
  `10,000 rows: ${(statSync(file).size / 1e6).toFixed(1)} MB, charts drawn after ${median(times).toFixed(0)} ms`,
);
