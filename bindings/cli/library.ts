// Calls into the library: flags go in as options, and errors come out naming flags.
import { InputError } from "../index";
import { describe } from "../input/input-error";
import { RunError, UsageError } from "./errors";
import { FLAGS, type FlagName, type Flags, flagOf } from "./flags";

/** The named flags as any function's options. The library checks them, so the type is taken on trust. */
export function optionsOf<Options>(flags: Flags, ...names: FlagName[]): Options {
  return Object.fromEntries(names.map((name) => [name, flags[name]])) as Options;
}

function reword(message: string, labels: string[]): Error {
  const [, unused, context] = /^"(\w+)" is not an option ([^;]*)/.exec(message) ?? [];
  if (unused) return new UsageError(`${flagOf(unused)} does not apply ${context}`);
  const [, name = "", rest] = /^(\w+)( is .*)/.exec(message) ?? [];
  if (Object.hasOwn(FLAGS, name)) return new UsageError(flagOf(name) + rest);
  const plain = message.replace(/\w+\.length/, "the number of values").replace("knownSd", flagOf("knownSd"));
  return new RunError(`${labels.map(describe).join(" and ")}: ${plain}`);
}

/** `labels` name the samples that `compute` passes to the library. */
export function attempt<Result>(labels: string[], compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    throw error instanceof InputError ? reword(error.message, labels) : error;
  }
}

/** With several groups, --alternative and --null-value belong to the comparison, and each group's limits are central. */
export function ownFlags(flags: Flags, groups: number): Flags {
  return groups > 1 ? { ...flags, alternative: undefined, nullValue: undefined } : flags;
}
