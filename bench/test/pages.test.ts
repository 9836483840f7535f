import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BROWSERS, launchBrowser } from "./browser.ts";
import { lacks } from "./programs.ts";
import { Project } from "./project.ts";

const MARKUP = "</script><img src=x onerror=alert(1)>";
const soon = (read) => expect.poll(read, { timeout: 20_000 });

describe.skipIf(lacks(...BROWSERS))("in a browser", () => {
  let browser: Browser;
  let project: Project;

  beforeAll(async () => {
    project = new Project(
      {
        "odd.mjs": `export default { name: ${JSON.stringify(MARKUP)}, solve() { console.log(${JSON.stringify(MARKUP)}); return "RZZ"; } };`,
        "in.txt": "2\n0 1\n1 0\n",
        "parks.txt": "Z R Z L X R D Z L Z U Z",
        "illegal.txt": "Z R Z Z D",
      },
      { keep: true },
    );
    await project.succeed("run --solver nested --solver sequential --seeds 0-199");
    await project.run(
      `run --solver relay --solver nested --solver odd.mjs --steps 300 --seeds 0-5 --comment '${MARKUP}'`,
    );
    await project.succeed("report");
    await project.succeed(`report ${project.list("results/runs")[0]} latest --out both.html`);
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    await project?.remove();
  });

  async function open(file, options = {}) {
    const page = await browser.newPage(options);
    const problems = [];
    page.on("console", (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url().startsWith("file:") || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(pathToFileURL(project.path(file)).href);
    return page;
  }

  const column = (page, index) => page.locator(`.cases tbody td:nth-child(${index})`).allTextContents();

  test("the report ranks, charts and pairs, and keeps users' text as text", async () => {
    const page = await open("report.html");
    expect(await page.locator(".ranking td:nth-child(2)").allTextContents()).toEqual(["relay", "nested", MARKUP]);
    const paired = page.getByRole("region", { name: "Paired differences" });
    expect(await paired.getByRole("status").textContent()).toMatch(/^-\d+\.\d ± [\d.]+ moves on 6 cases: better$/);
    await soon(() => paired.locator("circle").count()).toBe(6);
    await paired.getByLabel("minus").selectOption(MARKUP);
    expect(await paired.getByRole("status").textContent()).toContain("no cleared input in common");
    await page.getByLabel("Against", { exact: true }).selectOption("parkings");
    await page.locator("svg text", { hasText: "parkings" }).waitFor();
    expect(await page.locator("[aria-label=History] [aria-label=dot] > *").count()).toBe(3);
    expect(await page.locator("main").textContent()).toContain(`UTC · ${MARKUP}`);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("the case table sorts and filters, and a click opens the replay with the log", async () => {
    const page = await open("report.html");
    await page.getByRole("button", { name: "moves", exact: true }).click();
    const moves = project.rows().flatMap((row) => (row.moves ? [Number(row.moves)] : []));
    expect((await column(page, 5))[0]).toBe(Math.min(...moves).toLocaleString("en"));
    await page.getByLabel("Status").selectOption("WA");
    await page.getByLabel("Filter").fill("0003");
    expect(await column(page, 1)).toEqual(["0003"]);
    await page.locator(".cases tbody tr").click();
    expect(await page.locator("dialog .fault").textContent()).toContain(
      "op 3: Z at row 0, column 1 takes from an empty cell",
    );
    expect(await page.locator("dialog pre").textContent()).toBe(`${MARKUP}\n`);
    await page.keyboard.press("End");
    expect(await page.locator(".state").textContent()).toMatch(/^op 2 of 2/);
    await page.getByRole("button", { name: "Close" }).click();
    expect(await page.locator("dialog").isVisible()).toBe(false);
  });

  test("two runs are paired, and a replay that is not embedded comes with commands that work", async () => {
    const page = await open("both.html");
    const paired = page.getByRole("region", { name: "Paired differences" });
    await paired.getByLabel("Solver").selectOption("nested (run 2)");
    await paired.getByLabel("minus").selectOption("nested (run 1)");
    expect(await paired.getByRole("status").textContent()).toMatch(/^0\.0 ± 0\.0 moves on 6 cases/);
    await page.getByRole("button", { name: "replay", exact: true }).click();
    await page.locator(".cases tbody tr", { hasNotText: "embedded" }).first().click();
    for (const line of (await page.locator("dialog pre").textContent()).split("\n"))
      await project.succeed(line.replace("stackbench ", ""));
    expect(project.has("replay.html")).toBe(true);
  });

  test("the replay steps, marks the twin and parked cards, seeks and plays", async () => {
    await project.succeed("view in.txt parks.txt --out parks.html");
    const page = await open("parks.html");
    const state = () => page.locator(".state").textContent();
    for (let step = 0; step < 3; step++) await page.getByRole("button", { name: "Step forward" }).click();
    expect(await page.locator(".deck li").allTextContents()).toEqual(["1", "0"]);
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    expect(await state()).toBe("op 5 of 12 (X) · 2 moves · 4 cards left");
    expect(await page.locator(".board .parked").allTextContents()).toEqual(["1"]);
    expect(await page.locator(".board .twin").allTextContents()).toEqual(["0"]);
    await soon(() => page.locator(".visits text").allTextContents()).toEqual(["3", "2", "1", "1"]);

    await page.getByLabel("Op", { exact: true }).fill("1");
    expect(await state()).toMatch(/^op 1 of/);
    const { width } = await page.locator(".depth").boundingBox();
    await page.locator(".depth").click({ position: { x: width / 2 + 7, y: 40 } });
    expect(await state()).toMatch(/^op 6 of/);
    await page.getByLabel("Speed").selectOption("100 ops/s");
    await page.getByRole("button", { name: "Play" }).click();
    await soon(state).toBe("op 12 of 12 (Z) · 6 moves · 0 cards left");
  });

  test("an illegal output plays up to its bad op", async () => {
    await project.succeed("view in.txt illegal.txt --out illegal.html");
    const page = await open("illegal.html");
    await page.keyboard.press(" ");
    await soon(() => page.locator(".state").textContent()).toMatch(/^op 3 of 3/);
    expect(await page.locator(".fault").textContent()).toContain("op 4: Z at row 0, column 1");
  });

  test("nothing overflows a phone, in the dark", async () => {
    const page = await open("report.html", { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    await page.locator("[aria-label=History] svg").last().waitFor();
    await page.locator(".cases tbody button").last().click();
    const overflow = (selector) => page.locator(selector).evaluate((node) => node.scrollWidth - node.clientWidth);
    expect([await overflow("html"), await overflow("dialog")]).toEqual([0, 0]);
    expect(await page.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor)).toBe(
      "rgb(16, 19, 24)",
    );
  });
});
