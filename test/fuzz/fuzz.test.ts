import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fuzzAwaiting } from "./harness";

describe.each(readdirSync(new URL("imports", import.meta.url)))("%s", (file) => {
  const load = async () => (await import(`./imports/${file.replace(/\.ts$/, "")}.ts`)).default;

  it("has a maker of cases for every exported function", async () => {
    const { library, cases } = await load();
    const functions = Object.keys(library).filter((name) => !name.endsWith("Error"));
    expect(Object.keys(cases).sort()).toEqual(functions.sort());
  });

  it("gives a valid result or an InputError in every case", async () => {
    const target = await load();
    const { faults, results, refusals } = await fuzzAwaiting(target, 0, target.quickCases);
    expect(faults).toEqual([]);
    expect(results).toBeGreaterThan(refusals);
    expect(refusals).toBeGreaterThan(0);
  });
});
