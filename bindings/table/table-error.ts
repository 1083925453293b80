import { describe, InputError } from "../input/input-error";

/** The reading options that can settle an error. */
export type Remedy = "event" | "decimal" | "dropMissing" | "encoding" | "reference";

/** A fault in a file. The message names no flag or control: the command and the page each word the `remedy`. */
export class TableError extends InputError {
  constructor(
    message: string,
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}

/** A cell's text and the line of the file on which its row starts. */
export interface Cell {
  text: string;
  line: number;
}

export function place(line: number, column: string): string {
  return `line ${line}, column ${describe(column)}`;
}

export function listed(texts: string[], most = 8): string {
  const more = texts.length > most ? ` and ${texts.length - most} more` : "";
  return texts.slice(0, most).map(describe).join(", ") + more;
}
