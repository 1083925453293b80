// Finds a file's separator and its header.
import { describe } from "../input/input-error";
import { decode } from "./decode";
import { isMissing } from "./missing";
import { clean, eachRow, extent, type Row } from "./rows";
import { listed, TableError } from "./table-error";

export interface TableOptions {
  /** Any name that `TextDecoder` knows. By default UTF-8 and UTF-16 are detected, and the rest is Windows-1252. */
  encoding?: string;
  /** The columns that will be read, if they are known. They tell the header from any title above it. */
  expected?: string[];
}

export interface Table {
  /** The header's cells. An unnamed column is "". */
  columns: string[];
  headerLine: number;
  delimiter: string;
  text: string;
  warnings: string[];
}

/** The comma is last because it is the likeliest to stand inside cells. */
const DELIMITERS = ["\t", ";", "|", ","];
const SEPARATOR_LINE = /^"?sep=([^"\n])"?[,;\t ]*(?=\n)/i;
const FENCE = /^\s*```\w*(?=\n)/;
const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 2_000_000;

function fold(name: string): string {
  return clean(name).toLowerCase();
}

function isNumeric(cell: string): boolean {
  return /^[-+]?[.,]?\d[\d.,]*(e[-+]?\d+)?$/i.test(cell);
}

function countNames({ cells }: Row): number {
  return cells.filter((cell) => !isMissing(cell) && !isNumeric(cell)).length;
}

function sampleRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  eachRow(
    text.slice(0, SAMPLE_LENGTH),
    delimiter,
    (row) => rows.push({ ...row, cells: row.cells.map(clean) }) < SAMPLE_ROWS,
  );
  return rows;
}

interface Layout {
  delimiter: string;
  header: Row;
  above: Row[];
  score: number;
}

/** The header is the first row with the most names, unless only another has the expected ones. */
function layoutOf(text: string, delimiter: string, expected: string[]): Layout | undefined {
  const rows = sampleRows(text, delimiter);
  if (rows.length === 0) return undefined;
  const hasExpected = ({ cells }: Row): boolean => expected.every((name) => cells.some((cell) => fold(cell) === name));
  const counts = rows.map(countNames);
  const fullest = rows[counts.indexOf(Math.max(...counts))];
  const header = [fullest, ...rows].find(hasExpected) ?? fullest;
  const index = rows.indexOf(header);
  const width = extent(header.cells);
  const fitting = rows
    .slice(index)
    .filter(({ cells, hasBadQuotes }) => !hasBadQuotes && cells.length >= width && extent(cells) <= width);
  // Any file fits as one column, so several columns win if a quarter of the rows fit them.
  const fit = fitting.length / rows.length + (width > 1 ? 0.75 : 0);
  // A sign that is only punctuation seldom leaves a number in a cell of its own.
  const hasNumbers = fitting.some(({ cells }) => cells.some(isNumeric));
  // Of layouts that fit equally, the wider is the less likely to fit by chance.
  const score = (hasExpected(header) ? 3 : 0) + fit + (hasNumbers ? 0.5 : 0) - 1e-3 / width;
  return { delimiter, header, above: rows.slice(0, index), score };
}

/** A table copied from Markdown comes in its code fence. The lines keep their numbers. */
function unfenced(text: string): string {
  if (!FENCE.test(text)) return text;
  const body = text.replace(/```\w*/, "").trimEnd();
  return body.endsWith("\n```") ? body.slice(0, -3) : `${body}\n`;
}

/** Decodes a file and finds its columns. No row below the header is checked yet. */
export function openTable(bytes: Uint8Array, { encoding, expected = [] }: TableOptions = {}): Table {
  const warnings: string[] = [];
  const decoded = unfenced(decode(bytes, encoding, warnings).replace(/^\ufeff+/, ""));
  const declared = SEPARATOR_LINE.exec(decoded);
  const text = declared ? decoded.slice(declared[0].length) : decoded;
  const [best] = (declared ? [declared[1]] : DELIMITERS)
    .flatMap((delimiter) => layoutOf(text, delimiter, expected.map(fold)) ?? [])
    .sort((one, two) => two.score - one.score);
  if (!best) throw new TableError("the file is empty");

  const { delimiter, header, above } = best;
  if (above.some(({ cells }) => cells.some(isNumeric)))
    warnings.push(`Line ${header.line} was taken as the header, so the numbers above it were not read.`);
  return { columns: header.cells, headerLine: header.line, delimiter, text, warnings };
}

/** Letter case counts only where it tells two columns apart. */
export function findColumn({ columns, headerLine }: Table, name: string): number {
  const matching = (spell: (text: string) => string): number[] =>
    columns.flatMap((column, i) => (column !== "" && spell(column) === spell(name) ? [i] : []));
  const exact = matching(clean);
  const found = exact.length > 0 ? exact : matching(fold);
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new TableError(`line ${headerLine} has ${found.length} columns named ${describe(name)}; rename all but one`);
  const names = columns.filter((column) => column !== "");
  const advice = names.some(isNumeric) ? " (the file needs a header row that names its columns)" : "";
  throw new TableError(
    `there is no column ${describe(name)}; the columns on line ${headerLine} are ${listed(names, 100)}${advice}`,
  );
}
