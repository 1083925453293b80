import { refuse } from "../input/input-error";
import { MAX_ROWS } from "../input/limits";
import { isArrayLike, type Range, readArray, readFields, readNumbers, requireSameLength } from "../input/values";
import { CONFIDENCE_OPTIONS, type Confidence } from "../intervals/interval";
import { readText } from "./options";
import { MAX_SERIES } from "./palette";
import type { Series } from "./series";
import { formatLevel } from "./text";

type Fields = Record<string, unknown>;

/** A checked curve. `x` is its time, or its rate. */
export interface PlottedCurve extends Series {
  /** Such as "95% pointwise confidence intervals (beta-product)". */
  limitsName: string;
}

/** Wider than the range of the data, since grouped times open a row just before their own. */
const TIME: Range = { min: 0, max: 1e101, text: "a time, from 0 to 1e100" };
/** A count over the least exposure. */
const RATE: Range = { min: 0, max: 1e110, text: "a rate, from 0 to 1e110" };

export function readList(value: unknown, name: string, shape: string, maxLength: number): unknown[] {
  if (!isArrayLike(value)) refuse(name, value, `an array of ${shape}`);
  return Array.from(readArray(value, name, 1, maxLength));
}

/** Groups are often numbered, so a number will do. */
export function readLabel(value: unknown, name: string): string {
  return typeof value === "number" ? String(value) : readText(value, name);
}

/** One curve or an array of them. Each has its own label, or else its number if there are several. */
export function readLabelled<Curve>(
  curves: unknown,
  read: (value: unknown, name: string, label: string) => Curve,
): Curve[] {
  const list = Array.isArray(curves) ? readList(curves, "curves", "curves", MAX_SERIES) : [curves];
  return list.map((curve, i) => {
    const name = Array.isArray(curves) ? `curves[${i}]` : "curve";
    const given = (curve as Fields | null | undefined)?.label;
    const label = given === undefined ? "" : readLabel(given, `${name}.label`);
    return read(curve, name, label || (list.length > 1 ? `Group ${i + 1}` : ""));
  });
}

export function readConfidence(fields: Fields, name: string): Confidence {
  return {
    level: CONFIDENCE_OPTIONS.level(fields.level ?? refuse(`${name}.level`, fields.level, "a number"), `${name}.level`),
    alternative: CONFIDENCE_OPTIONS.alternative(fields.alternative, `${name}.alternative`),
  };
}

export function confidenceName({ level, alternative }: Confidence): string {
  return `${alternative === "two-sided" ? "" : "one-sided "}${formatLevel(level)}`;
}

export function readColumn(
  fields: Fields,
  name: string,
  column: string,
  range: Range,
  rows: number,
  axis = "time",
): Float64Array {
  const values = readNumbers(fields[column], `${name}.${column}`, range, 0, rows + MAX_ROWS);
  requireSameLength(`${name}.${column}`, values.length, `${name}.${axis}`, rows);
  return values;
}

export function readCurve(value: unknown, name: string, range: Range, axis = "time"): PlottedCurve {
  const fields = readFields(value, name, `{ ${axis}, estimate, lower, upper, level }`);
  // A curve has a row for each time, one at time 0, and with grouped times one more before each.
  const x = readNumbers(fields[axis], `${name}.${axis}`, axis === "time" ? TIME : RATE, 1, 2 * MAX_ROWS + 1);
  const fall = x.findIndex((time, i) => time < x[i - 1]);
  if (fall > 0)
    refuse(
      `${name}.${axis}[${fall}]`,
      x[fall],
      `at least the ${axis === "time" ? "time" : "rate"} before it (${x[fall - 1]})`,
    );
  const [estimate, lower, upper] = ["estimate", "lower", "upper"].map((column) =>
    readColumn(fields, name, column, range, x.length, axis),
  );
  const { interpolation, halfWidth, criticalValue, prior, method } = fields;
  if (interpolation !== undefined && interpolation !== "linear")
    refuse(`${name}.interpolation`, interpolation, '"linear" or absent');

  const sense = prior === undefined ? "confidence" : "credible";
  const kind =
    (halfWidth ?? criticalValue) === undefined ? `pointwise ${sense} intervals` : `simultaneous ${sense} band`;
  const source =
    method === undefined || method === "credible-band" ? "" : `, ${readText(method, `${name}.method`)} method`;
  const limitsName = `${confidenceName(readConfidence(fields, name))} ${kind}${source}`;
  return { x, estimate, lower, upper, isStepped: interpolation === undefined, limitsName };
}
