import { refuse } from "../input/input-error";
import { readFields } from "../input/values";
import type { Contrast } from "../intervals/contrast";
import type { Alternative, Confidence } from "../intervals/interval";
import type { AxisScale } from "./axis";
import { readConfidence, readLabel, readList } from "./results";

/** An interval to draw. Any of the library's will do, with a label added. */
export interface LabelledInterval {
  label: string | number;
  /** Null where there is none. */
  estimate: number | null;
  /** JSON turns an infinite limit into null, so null is an open limit. */
  lower: number | null;
  upper: number | null;
  level?: number;
  alternative?: Alternative;
  contrast?: Contrast;
  nullValue?: number;
}

export interface ForestRow {
  label: string;
  estimate: number | null;
  lower: number;
  upper: number;
  confidence: Confidence | undefined;
  contrast: unknown;
  nullValue: unknown;
}

const MAX_INTERVALS = 1000;

/** The command's JSON spells an infinity as text. */
function readValue(value: unknown, name: string): number | null {
  if (value === "Infinity" || value === "-Infinity") return Number(value);
  if (value === null || (typeof value === "number" && !Number.isNaN(value))) return value;
  return refuse(name, value, "a number or null");
}

function readRow(value: unknown, name: string): ForestRow {
  const fields = readFields(value, name, "{ label, estimate, lower, upper }");
  const lower = readValue(fields.lower, `${name}.lower`) ?? -Infinity;
  const upper = readValue(fields.upper, `${name}.upper`) ?? Infinity;
  if (upper < lower) refuse(`${name}.upper`, upper, `at least ${name}.lower (${lower})`);
  return {
    label: readLabel(fields.label, `${name}.label`),
    estimate: readValue(fields.estimate, `${name}.estimate`),
    lower,
    upper,
    confidence: fields.level === undefined ? undefined : readConfidence(fields, name),
    contrast: fields.contrast,
    nullValue: fields.nullValue,
  };
}

export function readRows(intervals: unknown): ForestRow[] {
  return readList(intervals, "intervals", "intervals, each with a label", MAX_INTERVALS).map((interval, i) =>
    readRow(interval, `intervals[${i}]`),
  );
}

export function requireScaleFits(rows: ForestRow[], scale: AxisScale): void {
  if (scale !== "log") return;
  rows.forEach((row, i) => {
    for (const field of ["estimate", "lower", "upper"] as const) {
      const value = row[field] ?? 0;
      if (value < 0 && value > -Infinity) refuse(`intervals[${i}].${field}`, value, "0 or more, on a log scale");
    }
  });
}

/** What all the rows agree on, if they do. */
export function shared<Value>(rows: ForestRow[], field: (row: ForestRow) => Value): Value | undefined {
  const first = field(rows[0]);
  return rows.every((row) => field(row) === first) ? first : undefined;
}
