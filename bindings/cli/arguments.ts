import { parseArgs } from "node:util";
import { describe } from "../input/input-error";
import { UsageError } from "./errors";
import { FLAGS, type Flag, type FlagName, type Flags, flagOf } from "./flags";

/** Plain decimals alone. The ban on leading zeros stops 1,000 from passing as the list 1 and 0. */
const NUMBER = /^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

export function parseNumber(text: string, name: string): number {
  if (NUMBER.test(text.trim())) return Number(text);
  throw new UsageError(`${name} is ${describe(text)}; it must be a plain number, such as 1200 or 0.5`);
}

function parseValue(flag: string, { value, kind }: Flag, text: string | undefined): Flags[FlagName] {
  if (value === undefined) {
    if (text !== undefined) throw new UsageError(`${flag} takes no value`);
    return true;
  }
  if (!text || text.startsWith("--")) throw new UsageError(`${flag} needs a value: ${flag} ${value}`);
  if (kind === "numbers") return text.split(",").map((part) => parseNumber(part, `a value of ${flag}`));
  return kind === "number" ? parseNumber(text, flag) : text;
}

export function parseArguments(args: string[], names: FlagName[]): { operands: string[]; flags: Flags } {
  const options = Object.fromEntries(
    names.map((name) => [flagOf(name).slice(2), { type: "value" in FLAGS[name] ? "string" : "boolean" } as const]),
  );
  // Strict parsing would refuse a negative value, as in --null-value -0.1.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, Flags[FlagName]> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = token.rawName;
    const name = names.find((candidate) => flagOf(candidate) === flag);
    if (!name) throw new UsageError(`${describe(args[token.index])} is not an option of this command`);
    if (name in flags) throw new UsageError(`${flag} is given twice`);
    flags[name] = parseValue(flag, FLAGS[name], token.value);
  }
  return { operands: positionals, flags };
}

export function required(flags: Flags, name: "time" | "value"): string {
  const column = flags[name];
  if (column === undefined) throw new UsageError(`${flagOf(name)} COL is needed: the ${FLAGS[name].help}`);
  return column;
}

/** A flag that would change nothing is a mistake, and is never passed over. */
export function refuseUnused(flags: Flags, names: FlagName[], need: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw new UsageError(`${flagOf(given)} needs ${need}`);
}
