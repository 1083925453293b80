// A user's project, outside the repository, with the package installed in it.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HERE, npm, ROOT, run } from "./commands.js";

export const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** Every import of the package that runs everywhere. The root's name is core. */
export const imports = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json" && !path.endsWith("/node"))
  .map((path) => {
    const specifier = `fiducial${path.slice(1)}`;
    return {
      name: path.slice(2) || "core",
      specifier,
      script: `./node_modules/fiducial/dist/script/${specifier.replace("/", "-")}.js`,
      global: specifier.replace(/\/(.)/, (_, letter) => letter.toUpperCase()),
    };
  });

export const analysed = readdirSync(join(HERE, "analyses")).map((file) => file.replace(/\.js$/, ""));

function generatedFiles() {
  const tags = [...imports.map(({ script }) => script), "./script.js"].map((src) => `<script src="${src}"></script>`);
  const analyses = analysed.map((name) => `import ${name} from "./analyses/${name}.js";\n`);
  return {
    "package.json": JSON.stringify({ name: "consumer", private: true, type: "module" }),
    "imports.json": JSON.stringify(imports),
    "libraries.js": imports.map(({ name, specifier }) => `export * as ${name} from "${specifier}";\n`).join(""),
    "analyses.js": `${analyses.join("")}export const analyses = { ${analysed} };\n`,
    "script.html": `<!doctype html><meta charset="utf-8">${tags.join("")}`,
  };
}

export async function createProject(folder, source) {
  cpSync(join(HERE, "consumer"), folder, { recursive: true });
  cpSync(join(HERE, "analyses"), join(folder, "analyses"), { recursive: true });
  for (const [file, text] of Object.entries(generatedFiles())) writeFileSync(join(folder, file), text);
  await npm(folder, ["install", source]);
  return folder;
}

/** Runs one of the project's scripts, which writes the fingerprint to the file that it is given. */
export async function fingerprintBy(project, program, args) {
  const file = join(project, `${crypto.randomUUID()}.json`);
  await run(project, program, [...args, file]);
  return readFileSync(file, "utf8");
}

/** Names the import that differs, and prints only the place, since a fingerprint is long. */
export function assertSameBits(actual, expected) {
  const [ours, theirs] = [actual, expected].map((text) => JSON.parse(text));
  for (const name of analysed) {
    const [one, two] = [ours, theirs].map((results) => JSON.stringify(results[name]));
    if (one === two) continue;
    let at = 0;
    while (one[at] === two[at]) at++;
    const near = (text) => text.slice(Math.max(at - 60, 0), at + 30);
    assert.fail(`${name} differs from Node's result:\n${near(one)}\n${near(two)}`);
  }
}

/** A copy of the examples in a folder of the project, where "fiducial" is the installed package. */
export function copyExamples(project) {
  const folder = join(project, "copy");
  if (existsSync(folder)) return join(folder, "examples");
  for (const part of ["examples", "bindings/table", "bindings/input"])
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  for (const name of ["papaparse", "@types", "vite"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  return join(folder, "examples");
}
