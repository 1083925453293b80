// Packs the package, installs it in a new project, and runs it in every runtime.
//
//   npm run test:runtimes                      everything
//   npm run test:runtimes -- edge page         only these: any of the files in checks/, and git
//   npm run test:runtimes -- --no-build        packs dist as it is
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { parseArgs } from "node:util";
import { HERE, npm, ROOT } from "./support/commands.js";
import { snapshot } from "./support/git.js";
import { assertSameBits, createProject, fingerprintBy } from "./support/project.js";

const { values, positionals } = parseArgs({ options: { "no-build": { type: "boolean" } }, allowPositionals: true });
const known = [...readdirSync(join(HERE, "checks")).map((file) => file.replace(/\.js$/, "")), "git"];
const chosen = positionals.length > 0 ? positionals : known;
for (const name of chosen) if (!known.includes(name)) throw new Error(`there is no check ${name}; there are ${known}`);

// The runtimes are heavy, so they are a package of their own, installed on first use.
const changed = (file) => (existsSync(join(HERE, file)) ? statSync(join(HERE, file)).mtimeMs : 0);
if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) await npm(HERE, ["ci"]);

const scratch = mkdtempSync(join(tmpdir(), "fiducial-runtimes-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

await npm(ROOT, ["pack", "--pack-destination", scratch, ...(values["no-build"] ? ["--ignore-scripts"] : [])]);
const tarball = join(scratch, readdirSync(scratch)[0]);
const project = await createProject(join(scratch, "from-tarball"), tarball);
const expected = await fingerprintBy(project, process.execPath, ["esm.js"]);

const checks = await Promise.all(chosen.filter((name) => name !== "git").map((name) => import(`./checks/${name}.js`)));
const browser = await (await import("./support/browser.js")).launchChromium();
after(() => browser.close());
for (const check of checks) check.default({ project, tarball, expected, browser });

if (chosen.includes("git")) {
  // This builds the package anew, which is slow, so it goes on beside the other checks.
  const installed = snapshot(join(scratch, "repository")).then((url) => createProject(join(scratch, "from-git"), url));
  installed.catch(() => {});
  test("installed from a git URL: the same bits", async () => {
    assertSameBits(await fingerprintBy(await installed, process.execPath, ["esm.js"]), expected);
  });
}
