import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../support/browser.js";
import { ROOT, run, tool } from "../support/commands.js";
import { copyExamples } from "../support/project.js";

async function drop(page, text) {
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "trial.csv"));
    return transfer;
  }, text);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await finished(page);
}

const finished = (page) => page.locator("#running").waitFor({ state: "hidden" });
const start = (page) => page.getByRole("button", { name: "Analyse" }).click();
const analyse = (page) => start(page).then(() => finished(page));
const cells = (page, name) => page.locator(`tr:has(td:first-child:text-is("${name}")) td + td`).allTextContents();
const error = (page) => page.getByRole("alert").textContent();

export default ({ project, browser }) =>
  test("the example page, in Chromium", async (t) => {
    const folder = join(copyExamples(project), "page");
    await run(folder, tool("vite"), ["build", "--base", "./"]);
    const { origin, requests } = await serve(t, folder);
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const faults = [];
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.context().on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
    await page.goto(`${origin}/dist/index.html`);

    await t.test("a dropped file gives curves, a table and a comparison", async () => {
      await drop(page, readFileSync(join(ROOT, "examples/leukaemia.csv"), "utf8").replace(/.*/, "a,b,c"));
      for (const [name, column] of Object.entries({ time: "a", status: "b", group: "c" }))
        await page.selectOption(`[name=${name}]`, column);
      await page.fill("[name=at]", "5, 10");
      await analyse(page);
      assert.equal(await error(page), "");
      assert.deepEqual(await page.locator("svg > title").allTextContents(), [
        "Survival curves",
        "Difference between two survival curves",
      ]);
      assert.deepEqual(await cells(page, "Events"), ["21", "9"]);
      // Nobody is censored by week 5, so these are R's binom.test of 12 and of 21 in 21.
      assert.deepEqual(await cells(page, "Survival at 5"), ["0.571 (0.34 to 0.782)", "1 (0.839 to 1)"]);
      // R's fisher.test of the same counts, and survdiff.
      assert.equal((await cells(page, "5"))[1], "0.00132");
      assert.deepEqual(await cells(page, "Log-rank"), ["0.0000417"]);
    });

    await t.test("a figure can be saved", async () => {
      const [saved] = await Promise.all([page.waitForEvent("download"), page.getByText("Save as SVG").first().click()]);
      assert.match(readFileSync(await saved.path(), "utf8"), /^<svg.*Number at risk/s);
    });

    await t.test("a fault in a chosen file names its remedy, and labels stay text", async () => {
      const text = "\ufeffTime;Status;Arm\r\n1,5;2;<b>A</b>\r\n2,5;1;<b>A</b>\r\n;2;B & C\r\n3,5;2;B & C\r\n";
      await page.setInputFiles("#file", {
        name: "saved.csv",
        mimeType: "text/csv",
        buffer: Buffer.from(text, "utf16le"),
      });
      await analyse(page);
      assert.match(await error(page), /could be an event or a censoring.*Event value/);
      await page.getByLabel("Event value").fill("2");
      await analyse(page);
      assert.match(await error(page), /line 4.*Drop incomplete rows/);
      await page.getByLabel("Drop incomplete rows").check();
      await analyse(page);
      assert.deepEqual(await cells(page, "Subjects"), ["2", "1"]);
      assert.match(await page.locator("#report").textContent(), /dropped: 1.*B & C against <b>A<\/b>/s);
      assert.equal(await page.locator("#report b").count(), 0);

      await page.fill("[name=at]", "1,5");
      await analyse(page);
      assert.match(await error(page), /“1,5” is not a time/);
      await drop(page, "");
      assert.match(await error(page), /empty/);
    });

    await t.test("a long run shows progress, can be cancelled, and leaves the page working", async () => {
      await drop(page, `time,status,arm\n${Array.from({ length: 1000 }, (_, i) => `${i + 1},1,${i % 2}`).join("\n")}`);
      await page.locator("#more").evaluate((details) => details.setAttribute("open", ""));
      await page.getByLabel("Draws").fill("500000");
      await start(page);
      // The page's own thread answers this while the run goes on.
      await page.waitForFunction(() => document.querySelector("progress").value > 0);
      assert.ok((await page.locator("progress").evaluate((bar) => bar.value)) < 1);
      assert.equal(page.workers().length, 1);
      await Promise.all([
        page.workers()[0].waitForEvent("close"),
        page.getByRole("button", { name: "Cancel" }).click(),
      ]);
      assert.equal(await error(page), "Cancelled.");

      await page.getByRole("button", { name: "leukaemia" }).click();
      await finished(page);
      await page.selectOption("[name=method]", "fiducial");
      await analyse(page);
      assert.match(await page.locator("svg").first().textContent(), /intervals, fiducial method/);
      assert.equal(await page.locator("progress").evaluate((bar) => bar.value), 1);
    });

    await t.test("it fetched only its own files, and logged no error", () => {
      assert.deepEqual(faults, []);
      const others = requests.filter(
        (request) => !/^GET \/dist\/(index\.html|assets\/[\w-]+\.(js|css))$/.test(request),
      );
      assert.deepEqual(others, []);
    });
  });
