// Reruns published tables, and exits 1 if a figure is outside its tolerance.
import { existsSync, readdirSync } from "node:fs";
import { hardware, processorTime, readArguments, refuseUsage, restartUnder, Skipped } from "./harness/command";
import { writeSection } from "./harness/markdown";
import { checksOf, type Part, type Table, tableText } from "./harness/study";

restartUnder(new URL("tsconfig.json", import.meta.url));

const entryOf = (name: string): URL => new URL(`${name}/index.ts`, import.meta.url);
const names = readdirSync(new URL(".", import.meta.url)).filter((name) => existsSync(entryOf(name)));
const usage = `Usage: npm run study -- NAME [PART ...] [--write]\nNAME is one of: ${names.join(", ")}`;
const { words, write } = readArguments(usage);
const [name, ...wanted] = words;
if (!names.includes(name)) refuseUsage(usage);

const { parts }: { parts: Part[] } = await import(entryOf(name).href);
const partNames = parts.map((part) => part.name);
if (!wanted.every((word) => partNames.includes(word))) refuseUsage(`${usage}\nPART is one of: ${partNames.join(", ")}`);

/** Prints a part's tables and gives them, or gives nothing if the part was skipped. */
async function runPart(part: Part): Promise<Table[] | undefined> {
  console.log(`## ${name} ${part.name}\n`);
  const start = processorTime();
  try {
    const tables = await part.run();
    const seconds = Math.ceil((processorTime() - start) / 1000);
    const source = `From \`npm run study -- ${name} ${part.name} --write\`, in ${seconds} s on ${hardware()}.`;
    const text = tables.map(tableText).join("\n\n");
    console.log(`${text}\n\nTook ${seconds} s.\n`);
    if (write)
      writeSection(part.page ?? "docs/studies.md", part.page ? [name] : [name, part.name], `${text}\n\n${source}`);
    return tables;
  } catch (error) {
    if (!(error instanceof Skipped)) throw error;
    console.log(`Skipped: ${error.message}.\n`);
    return undefined;
  }
}

const tables: Table[] = [];
const skipped: string[] = [];
for (const part of parts) {
  if (wanted.length > 0 && !wanted.includes(part.name)) continue;
  const result = await runPart(part);
  if (result) tables.push(...result);
  else skipped.push(part.name);
}

const checks = checksOf(tables);
const failures = checks.filter(({ passed }) => !passed).length;
console.log(`${checks.length - failures} of ${checks.length} figures are within tolerance.`);
if (skipped.length > 0) console.log(`Skipped: ${skipped.join(", ")}.`);
process.exitCode = failures > 0 ? 1 : 0;
