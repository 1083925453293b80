import Papa from "papaparse";

export interface Row {
  /** As written, less their quotes. */
  cells: string[];
  /** Counted from 1. A quoted cell may run on to later lines. */
  line: number;
  /** The index in the text just past the row. */
  end: number;
  hasBadQuotes: boolean;
}

const NEEDS_CLEANING = /[^!#-~]/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g;
const FULL_WIDTH_NUMBER = /^[-+.,\d\uff0b-\uff0e\uff10-\uff19]+$/;

/** A cell as it looks on the page: without stray or invisible spaces, and with one spelling of each accent and digit. */
export function clean(cell = ""): string {
  if (!NEEDS_CLEANING.test(cell)) return cell;
  const text = cell.replace(INVISIBLE, "").replace(/\s+/g, " ").trim().normalize();
  if (FULL_WIDTH_NUMBER.test(text)) return text.normalize("NFKC");
  // The parser keeps the quotes of a cell that has a space before them.
  return /^"[^"]*"$/.test(text) ? text.slice(1, -1).trim() : text;
}

/** The number of cells up to the last that holds anything. */
export function extent(cells: string[]): number {
  let count = cells.length;
  while (count > 0 && clean(cells[count - 1]) === "") count--;
  return count;
}

/** Visits the rows that are not blank, until `visit` returns false. */
export function eachRow(text: string, delimiter: string, visit: (row: Row) => boolean): void {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // Fast mode splits the whole file before the first row is seen.
    fastMode: false,
    step({ data: cells, errors, meta }, parser): void {
      const hasBadQuotes = errors.length > 0;
      if ((hasBadQuotes || extent(cells) > 0) && !visit({ cells, line, end: meta.cursor, hasBadQuotes }))
        parser.abort();
      for (; lineEnd >= 0 && lineEnd < meta.cursor; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
    },
  });
}
