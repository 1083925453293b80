// Times the built package against its peers. A missed target is reported, and is not an error.
import { readdirSync } from "node:fs";
import { hardware, readArguments, refuseUsage, restartUnder, Skipped } from "../studies/harness/command";
import { markdownTable, writeSection } from "../studies/harness/markdown";
import type { Benchmark, Line } from "./harness/benchmark";
import { rVersions } from "./harness/r";

restartUnder(new URL("tsconfig.json", import.meta.url));

const COLUMNS = ["Benchmark", "Ours", "Against", "Its figure", "Result", "Target"];

const names = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".ts") && file !== "index.ts")
  .map((file) => file.slice(0, -".ts".length));
const usage = `Usage: npm run bench -- [NAME] [FILTER | --write]\nNAME is one of: ${names.join(", ")}`;
const { words, write } = readArguments(usage);
const chosen = names.includes(words[0]) ? words.splice(0, 1) : names;
const filter = words.join(" ").toLowerCase();
// A section's ratios all come from one run.
if (write && filter) refuseUsage(usage);

async function linesOf(benchmark: Benchmark): Promise<Line[]> {
  try {
    return await benchmark.run();
  } catch (error) {
    if (error instanceof Skipped) return [error];
    throw error;
  }
}

/** Prints each line as it comes, and gives them all as a section of the manual. */
async function runAll(benchmarks: Benchmark[]): Promise<string> {
  const rows: string[][] = [];
  const skipped: string[] = [];
  const verdicts: boolean[] = [];
  for (const benchmark of benchmarks) {
    console.log(benchmark.name);
    for (const line of await linesOf(benchmark)) {
      if (line instanceof Skipped) {
        console.log(`  skipped: ${line.message}`);
        skipped.push(`Skipped, ${benchmark.name}: ${line.message}.`);
        continue;
      }
      const targets = line.targets.map(({ target, met }) => `${target} ${met ? "met" : "**missed**"}`).join(", ");
      console.log(
        `  ${line.ours.padEnd(9)} ${`${line.against} ${line.peer}`.padEnd(36)} ${line.result.padEnd(16)} ${targets}`,
      );
      rows.push([benchmark.name, line.ours, line.against, line.peer, line.result, targets]);
      verdicts.push(...line.targets.map(({ met }) => met));
    }
  }
  console.log(`\n${verdicts.filter(Boolean).length} of ${verdicts.length} targets met.\n`);
  return [markdownTable(COLUMNS, rows), ...skipped].join("\n\n");
}

let matches = 0;
for (const name of chosen) {
  const { benchmarks }: { benchmarks: Benchmark[] } = await import(new URL(`${name}.ts`, import.meta.url).href);
  const wanted = benchmarks.filter((benchmark) => benchmark.name.toLowerCase().includes(filter));
  matches += wanted.length;
  if (wanted.length === 0) continue;
  console.log(`## ${name}\n`);
  rVersions.clear();
  const text = await runAll(wanted);
  const source = `From \`npm run bench -- ${name} --write\` on ${[hardware(), ...rVersions].join(", ")}.`;
  if (write) writeSection("docs/speed.md", [name], `${text}\n\n${source}`);
}
if (matches === 0) refuseUsage(`No benchmark's name contains "${filter}".\n${usage}`);
