import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../support/browser.js";
import { run, tool } from "../support/commands.js";
import { assertSameBits } from "../support/project.js";

const inWorker = () =>
  new Promise((resolve, reject) => {
    const worker = startWorker();
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });

export default ({ project, expected, browser }) => {
  async function visit(t, folder, file, headers) {
    const page = await browser.newPage();
    t.after(() => page.close());
    await page.goto(`${(await serve(t, folder, headers)).origin}/${file}`);
    return page;
  }

  async function bothThreads(t, page) {
    await t.test("main thread", async () => assertSameBits(await page.evaluate(() => onMainThread()), expected));
    await t.test("Web Worker", async () => assertSameBits(await page.evaluate(inWorker), expected));
  }

  test("Chromium, a Vite build with no settings: the same bits", async (t) => {
    await run(project, tool("vite"), ["build"]);
    await bothThreads(t, await visit(t, join(project, "dist"), "index.html"));
  });

  test("Chromium, script tags: the same bits", async (t) => bothThreads(t, await visit(t, project, "script.html")));

  test("Chromium, a Content-Security-Policy", async (t) => {
    const attempt = async (policy) => {
      const page = await visit(t, project, "policy.html", { "content-security-policy": policy });
      return page.locator("body").textContent();
    };
    assert.match(await attempt("script-src 'self'"), /Content-Security-Policy must allow 'wasm-unsafe-eval'/);
    // With no events in one trial, the upper limit is 1 − 0.025.
    assert.equal((await attempt("script-src 'self' 'wasm-unsafe-eval'")).trim(), "0.975000");
  });
};
