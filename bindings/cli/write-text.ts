import { digitsFor, formatNumber, formatTable, type TextColumn } from "./format";
import type { Report, Row, Section } from "./report";
import { printable } from "./terminal";

const LONGEST_CURVE = 60;
const ABRIDGED_CURVE = 21;

type Cell = (row: Row) => string | undefined;

function whole(name: "time" | "n" | "exposure" | "atRisk" | "events" | "censored" | "draws"): Cell {
  return (row) => row[name]?.toString();
}

function rounded(name: "statistic" | "pValue" | "monteCarloError", digits?: number): Cell {
  return (row) => (row[name] === undefined ? undefined : formatNumber(row[name], digits));
}

function limit(name: "estimate" | "lower" | "upper"): Cell {
  return (row) => {
    const value = row[name];
    if (typeof value !== "number") return value === null ? "none" : undefined;
    return formatNumber(value, digitsFor([row.estimate, row.lower, row.upper].map((end) => end ?? Number.NaN)));
  };
}

function nameOf({ group, reference }: Row): string {
  return reference === undefined ? group : `${group} vs ${reference}`;
}

const TEXT_COLUMNS: Record<string, Cell> = {
  group: nameOf,
  test: ({ statistic, method }) => (statistic === undefined ? undefined : method),
};

const NUMBER_COLUMNS: Record<string, Cell> = {
  time: whole("time"),
  n: whole("n"),
  exposure: whole("exposure"),
  "at risk": whole("atRisk"),
  events: whole("events"),
  censored: whole("censored"),
  estimate: limit("estimate"),
  lower: limit("lower"),
  upper: limit("upper"),
  statistic: rounded("statistic"),
  "p-value": rounded("pValue"),
  draws: whole("draws"),
  "Monte Carlo error": rounded("monteCarloError", 2),
};

/** The columns in which any row has a value. */
function columnsOf(rows: Row[], cells: Record<string, Cell>, isNumeric: boolean): TextColumn[] {
  return Object.entries(cells)
    .map(([heading, cell]) => ({ heading, isNumeric, cells: rows.map((row) => cell(row) ?? "") }))
    .filter((column) => column.cells.some(Boolean));
}

/** A row's own events would pass for all those since the row above, so they are left out. */
function abridge(rows: Row[]): Row[] {
  return Array.from({ length: ABRIDGED_CURVE }, (_, i) => ({
    ...rows[Math.round((i * (rows.length - 1)) / (ABRIDGED_CURVE - 1))],
    events: undefined,
    censored: undefined,
  }));
}

function sectionLines({ title, rows: all, isCurve }: Section): string[] {
  const rows = isCurve && all.length > LONGEST_CURVE ? abridge(all) : all;
  const table = formatTable([...columnsOf(rows, TEXT_COLUMNS, false), ...columnsOf(rows, NUMBER_COLUMNS, true)]);
  const notes = rows.flatMap((row) => (row.warnings ?? []).map((warning) => `  Warning (${nameOf(row)}): ${warning}`));
  if (rows !== all)
    notes.push(`  ${rows.length} of ${all.length} rows. Choose times with --at, or get all with --csv.`);
  return [title, ...table, ...new Set(notes)];
}

function orderLine([first, ...others]: string[]): string[] {
  if (others.length === 0) return [];
  if (others.length > 1) return [`First group: ${first}. Contrasts are each other group against the first.`];
  return [`First group: ${first}. Second group: ${others[0]}. Contrasts are second against first.`];
}

export function* writeText({ labels, sections }: Report): Generator<string> {
  const blocks = [orderLine(labels), ...sections.map(sectionLines)].filter((lines) => lines.length > 0);
  yield `${blocks.map((lines) => lines.map(printable).join("\n")).join("\n\n")}\n`;
}
