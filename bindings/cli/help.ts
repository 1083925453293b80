import type { Command } from "./command";
import { FLAGS, type Flag, flagOf } from "./flags";

const WIDTH = 100;

/** Terms with their meanings wrapped beside them. */
function definitions(entries: [string, string][]): string {
  const indent = Math.max(...entries.map(([term]) => term.length)) + 4;
  const line = new RegExp(`(.{1,${WIDTH - indent}})(?: |$)`, "g");
  const wrap = (text: string): string => text.replace(line, `$1\n${" ".repeat(indent)}`).trimEnd();
  return entries.map(([term, meaning]) => `  ${term}`.padEnd(indent) + wrap(meaning)).join("\n");
}

export function generalHelp(commands: Record<string, Command>): string {
  const summaries = Object.entries(commands).map(([name, { summary }]): [string, string] => [name, summary]);
  return `Exact and fiducial confidence intervals.

Usage:
${Object.entries(commands)
  .map(([name, { usage }]) => `  fiducial ${name} ${usage}`)
  .join("\n")}
  fiducial worker --redis URL --directory FOLDER

Commands:
${definitions([...summaries, ["worker", "Runs the steps of methodG from a queue in Redis"]])}

"fiducial COMMAND --help" lists a command's options, and "fiducial --version" gives the version.
`;
}

export function commandHelp(name: string, { summary, usage, example, flags, help }: Command): string {
  const options = flags.map((flag): [string, string] => {
    const { value = "", help: usual }: Flag = FLAGS[flag];
    return [`${flagOf(flag)} ${value}`, help[flag] ?? usual];
  });
  const file = usage.startsWith("FILE")
    ? "FILE is a CSV or similar table with a header row, or - for standard input.\n"
    : "";
  return `${summary}.

Usage: fiducial ${name} ${usage} [options]

${file}Each later group is compared against the first: a difference is second minus first.

Options:
${definitions(options)}

Example: fiducial ${name} ${example}
`;
}
