// dist/cli.js as a process: its streams, its exit status and the manual's examples.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json";
import R from "./expected.json";
import { BUILT, built, expectNear, largeTrial, scratch } from "./support";

const file = scratch();

test("is a script, and gives the package's version", () => {
  expect(readFileSync(BUILT, "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(built("--version")).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
});

test("npm start analyses the leukaemia trial", () => {
  const { status, stdout, stderr } = built(manifest.scripts.start.replace(/^.*cli\.js /, ""));
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/log-rank +16\.79/);
});

test.each(["means -", "means"])("%s reads standard input", (command) => {
  const input = Buffer.from(`\ufeff${readFileSync("examples/leukaemia.csv", "utf8")}`, "utf16le");
  expectNear(JSON.parse(built(`${command} --value weeks --group treatment --json`, { input }).stdout).groups, R.means);
});

test("a warning goes to standard error, and leaves the output clean", () => {
  const { status, stdout, stderr } = built("medians --value x --drop-missing --csv", { input: "x\n1\nNA\n3\n" });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^quantity,.*\nmedian,all,,,2,.*\n$/);
  expect(stderr).toMatch(/^Warning: Dropped 1 of 3 rows.*\n$/);
});

test.each([
  ["rates 1/2 --level 95", 2, /^fiducial: --level is 95.*\nSee "fiducial rates --help".\n$/],
  ["proportions 3/2", 1, /^fiducial: "3\/2": events is 3.*\n$/],
  ["means - --value x", 1, /^fiducial: the file is empty\n$/],
])("%s exits with %d, and no stack trace", (command, status, message) => {
  expect(built(command)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("a reader that closes the pipe early is no error", async () => {
  const path = file("large.csv", largeTrial(30_000));
  const child = spawn(process.execPath, [BUILT, "survival", path, "--time", "t", "--status", "s", "--csv"]);
  const errors = child.stderr.toArray();
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "close")).toEqual([0, null]);
  expect(await errors).toEqual([]);
});

describe("docs/command.md shows true output", () => {
  const blocks = readFileSync("docs/command.md", "utf8")
    .replaceAll("\r", "")
    .matchAll(/^```console\n([\s\S]*?)^```/gm);
  const sessions = [...blocks].map(([, block]) => block.split(/^\$ /m).slice(1));
  // JSON's last digits are rounding error, which the manual does not promise.
  const rounded = (output) => output.replace(/\d\.\d{12,}/g, (number) => Number(number).toPrecision(12));
  const cwd = file("");
  cpSync("examples/leukaemia.csv", file("examples/leukaemia.csv"), { recursive: true });

  // A file that a block shows with cat is written as shown.
  test.each(sessions.map((steps) => [steps[0].split("\n")[0], steps]))("%s", (_, steps) => {
    for (const step of steps) {
      const [, program, command, shown] = /^(cat|fiducial) (.*)\n([\s\S]*)/.exec(step.replace(/ \\\n +/g, " "));
      if (program === "cat") file(command, shown);
      else {
        const { stdout, stderr } = built(command, { cwd });
        expect(rounded(stdout + stderr)).toBe(rounded(shown));
      }
    }
  });
});
