import { writeFile } from "node:fs/promises";
import { version } from "../../package.json";
import { describe } from "../input/input-error";
import { parseArguments } from "./arguments";
import type { Command } from "./command";
import { proportions, rates } from "./counts";
import { fileError, UsageError } from "./errors";
import { commandHelp, generalHelp } from "./help";
import { survival } from "./survival";
import { means, medians } from "./values";
import { worker } from "./worker";
import { writeCsv } from "./write-csv";
import { writeJson } from "./write-json";
import { writeText } from "./write-text";

const COMMANDS: Record<string, Command> = { survival, proportions, rates, means, medians };

export interface Outcome {
  output: Iterable<string>;
  warnings?: string[];
}

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  throw new UsageError(
    `${describe(name)} is not a command; the commands are ${Object.keys(COMMANDS).join(", ")}, worker`,
  );
}

export function helpCommand([name]: string[]): string {
  return Object.hasOwn(COMMANDS, name) || name === "worker" ? `fiducial ${name} --help` : "fiducial --help";
}

/** Nothing is written until every result is in, so a run that fails leaves no partial table. */
export async function run(args: string[]): Promise<Outcome> {
  const isHelp = (arg: string): boolean => arg === "--help" || arg === "-h";
  if (args.includes("--version")) return { output: [`${version}\n`] };
  if (args[0] === "worker" || (args[0] === "help" && args[1] === "worker"))
    return { output: await worker(args.slice(1), args[0] === "help" || args.some(isHelp)) };
  if (args.length === 0 || args[0] === "help" || args.some(isHelp)) {
    const topic = args.slice(args[0] === "help" ? 1 : 0).find((arg) => !isHelp(arg));
    return { output: [topic === undefined ? generalHelp(COMMANDS) : commandHelp(topic, commandNamed(topic))] };
  }

  const command = commandNamed(args[0]);
  const { operands, flags } = parseArguments(args.slice(1), command.flags);
  const { plot, json, csv } = flags;
  if (json && csv) throw new UsageError("give --json or --csv, not both");
  // This also keeps a slip such as "--plot trial.csv" from overwriting the data.
  if (plot !== undefined && !/\.svg$/i.test(plot))
    throw new UsageError(`--plot is ${describe(plot)}; it must be a file name that ends in .svg`);

  const report = await command.run(operands, flags);
  if (plot !== undefined)
    await writeFile(plot, report.plot()).catch((error) => {
      throw fileError("write", plot, error);
    });
  return { output: (json ? writeJson : csv ? writeCsv : writeText)(report), warnings: report.warnings };
}
