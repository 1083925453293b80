// What goes wrong, in the command's own terms.
import { type Remedy, TableError } from "../table/index";

/** The command line is wrong, whatever the data. */
export class UsageError extends Error {}

/** The command line is sound, but the run cannot go on. */
export class RunError extends Error {}

const ADVICE: Record<Remedy, string> = {
  event: "Name the value that marks an event with --event VALUE.",
  decimal: "Name the file's decimal mark with --decimal point or --decimal comma.",
  dropMissing: "Correct the cell, or leave out such rows with --drop-missing.",
  encoding: "Name the file's encoding with --encoding, such as utf-8, windows-1250 or shift_jis.",
  reference: "Give one of them to --reference.",
};

/** The lines that explain an error. */
export function explain(error: unknown): string[] {
  const message = error instanceof Error ? error.message : String(error);
  return error instanceof TableError && error.remedy ? [message, ADVICE[error.remedy]] : [message];
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export function fileError(action: string, path: string, error: unknown): RunError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new RunError(`cannot ${action} ${path}: ${REASONS[code] ?? message}`);
}
