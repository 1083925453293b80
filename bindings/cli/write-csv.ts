import type { Report, Row } from "./report";
import { printable } from "./terminal";

/** The same for every command, so that results can be stacked. */
const COLUMNS: (keyof Row)[] = [
  "group",
  "reference",
  "time",
  "n",
  "exposure",
  "atRisk",
  "events",
  "censored",
  "estimate",
  "lower",
  "upper",
  "level",
  "alternative",
  "contrast",
  "nullValue",
  "statistic",
  "pValue",
  "method",
  "draws",
  "seed",
  "monteCarloError",
  "warnings",
];

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function textCell(text: string): string {
  const safe = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function* writeCsv({ sections }: Report): Generator<string> {
  // The few distinct texts recur on every row of a curve.
  const texts = new Map<string, string>();
  const cell = (value: Row[keyof Row]): string => {
    if (typeof value === "number") return String(value);
    if (!value) return "";
    const text = typeof value === "string" ? value : value.join(" ");
    if (!texts.has(text)) texts.set(text, textCell(text));
    return texts.get(text) as string;
  };
  yield `quantity,${COLUMNS.join(",")}\n`;
  for (const { quantity, rows } of sections)
    for (const row of rows) yield `${quantity},${COLUMNS.map((name) => cell(row[name])).join(",")}\n`;
}
