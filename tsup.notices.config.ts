import { readFileSync, writeFileSync } from "node:fs";

/** The packages whose code is bundled into dist. Their licences ask that their notices go with it. */
const BUNDLED = ["d3-scale", "d3-shape", "papaparse"];

export async function writeNotices(): Promise<void> {
  const names = new Set(BUNDLED);
  const notices: string[] = [];
  for (const name of names) {
    const read = (file: string): string => readFileSync(`node_modules/${name}/${file}`, "utf8").trim();
    const { version, dependencies = {} } = JSON.parse(read("package.json"));
    for (const dependency of Object.keys(dependencies)) names.add(dependency);
    notices.push(`## ${name} ${version}\n\n${read("LICENSE")}\n`);
  }
  const heading = "# Third-party notices\n\nThe plots and the command include code from these packages.\n";
  writeFileSync("dist/THIRD-PARTY-NOTICES.md", [heading, ...notices].join("\n"));
}
