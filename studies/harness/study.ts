// A study is a folder here whose index.ts exports `parts`, a list of `Part`.
import { markdownTable } from "./markdown";

export interface Part {
  /** One word, for the command line. */
  name: string;
  /** Where `--write` puts the results, if not in the study's section of docs/studies.md. */
  page?: string;
  /** Seeded. It may throw `Skipped`. */
  run(): Table[] | Promise<Table[]>;
}

export interface Table {
  /** The source, the setting and the tolerance. */
  caption: string;
  columns: string[];
  /** A string is only shown. */
  rows: (string | Check)[][];
  note?: string;
}

/** A figure that can fail the study. */
export interface Check {
  text: string;
  passed: boolean;
  /** Shown if it fails. */
  rule: string;
}

/** Ours, with the published figure in brackets. */
export function near(ours: number, published: number, tolerance: number, decimals: number): Check {
  return {
    text: `${ours.toFixed(decimals)} (${published.toFixed(decimals)})`,
    passed: ours === published || Math.abs(ours - published) <= tolerance,
    rule: `within ${Number(tolerance.toPrecision(2))}`,
  };
}

/** For a figure that involves no simulation, and so must agree in every printed digit. */
export function roundsTo(ours: number, published: number, decimals: number): Check {
  return near(ours, published, 0.5 * 10 ** -decimals, decimals);
}

export function atLeast(ours: number, bound: number, text: string): Check {
  return { text, passed: ours >= bound, rule: `at least ${bound}` };
}

export function atMost(ours: number, bound: number, text: string): Check {
  return { text, passed: ours <= bound, rule: `at most ${bound}` };
}

/** The standard error of a percentage that was simulated from so many data sets. */
export function percentError(percent: number, dataSets: number): number {
  return Math.sqrt((percent * (100 - percent)) / dataSets);
}

export function checksOf(tables: Table[]): Check[] {
  return tables.flatMap(({ rows }) => rows.flat()).filter((cell) => typeof cell !== "string");
}

function cellText(cell: string | Check): string {
  if (typeof cell === "string") return cell;
  return cell.passed ? cell.text : `${cell.text} **FAILED: must be ${cell.rule}**`;
}

export function tableText({ caption, columns, rows, note }: Table): string {
  const cells = rows.map((row) => row.map(cellText));
  return [caption, markdownTable(columns, cells), ...(note ? [note] : [])].join("\n\n");
}
