// Compiles each file of assembly/entries, or those named, to build/NAME.wasm, unless its sources are unchanged.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const SETTINGS = ["asconfig.json", "node_modules/assemblyscript/package.json"];

/** A file and all that it imports. */
function sourcesOf(file: string, found = new Set<string>()): Set<string> {
  if (found.has(file) || !existsSync(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, "utf8").matchAll(/ from "(\.[^"]+)"/g))
    sourcesOf(join(dirname(file), `${path}.ts`), found);
  return found;
}

async function build(name: string): Promise<void> {
  const entry = `assembly/entries/${name}.ts`;
  const binary = `build/${name}.wasm`;
  const stamp = `build/${name}.hash`;
  const hash = createHash("sha256");
  for (const file of [...SETTINGS, ...sourcesOf(entry)]) hash.update(readFileSync(file));
  const digest = hash.digest("hex");
  if (existsSync(binary) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  const compiler = await import("assemblyscript/asc");
  const { error } = await compiler.main([entry, "--target", "release", "--outFile", binary], process);
  if (error) {
    console.error(`${entry}: ${error.message}`);
    process.exit(1);
  }
  writeFileSync(stamp, digest);
}

const named = process.argv.slice(2);
const all = readdirSync("assembly/entries").map((file) => basename(file, ".ts"));
for (const name of named.length > 0 ? named : all) await build(name);
