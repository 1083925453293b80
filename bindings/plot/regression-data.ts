import { InputError } from "../input/input-error";
import { type Range, REAL, readFields, readNumber, readNumbers, requireSameLength } from "../input/values";
import { confidenceName, readConfidence, readList } from "./results";
import type { Series } from "./series";

type Column = "estimate" | "lower" | "upper";
type Band = Series & Record<Column, Float64Array>;

export interface Points {
  x: Float64Array;
  y: Float64Array;
}

const MAX_POSITIONS = 1_000_000;
/** Wider than the range of the data, since a limit may lie far outside it. */
const VALUE: Range = { min: -1e300, max: 1e300, text: "a number within ±1e300" };
const OPEN = { lower: -Infinity, upper: Infinity };

/** An open limit is infinite, or null once it has been through JSON. */
function readValue(value: unknown, name: string, column: Column): number {
  const isOpen = column !== "estimate" && (value === null || value === OPEN[column]);
  return isOpen ? OPEN[column] : readNumber(value, name, VALUE);
}

/** The curve in ascending order of `at`, that for new responses if there is one, and words such as "95%". */
export function readFit(value: unknown): { mean: Band; response: Band | undefined; confidence: string } {
  const fields = readFields(value, "fit", "{ at, estimate, lower, upper, level } or { at, fitted, level }");
  if (fields.at === undefined || (fields.fitted ?? fields.estimate) === undefined)
    throw new InputError(
      "fit has no curve: fit it with the option at, and pass { ...fit, at } with a number for each row",
    );
  const at = readNumbers(fields.at, "fit.at", REAL, 1, MAX_POSITIONS);
  const order = Array.from(at.keys()).sort((a, b) => at[a] - at[b]);

  const listOf = (field: string): unknown[] => {
    const list = readList(fields[field], `fit.${field}`, "values, one for each of fit.at", MAX_POSITIONS);
    requireSameLength(`fit.${field}`, list.length, "fit.at", at.length);
    return list;
  };
  const bandOf = (read: (column: Column) => number[]): Band => {
    const [x, estimate, lower, upper] = [at, read("estimate"), read("lower"), read("upper")].map((values) =>
      Float64Array.from(order, (i) => values[i]),
    );
    return { x, estimate, lower, upper, isStepped: false };
  };
  const fromIntervals = (field: string): Band => {
    const rows = listOf(field).map((each, i) => readFields(each, `fit.${field}[${i}]`, "{ estimate, lower, upper }"));
    return bandOf((column) => rows.map((row, i) => readValue(row[column], `fit.${field}[${i}].${column}`, column)));
  };
  const fromColumns = (): Band =>
    bandOf((column) => listOf(column).map((each, i) => readValue(each, `fit.${column}[${i}]`, column)));

  return {
    mean: fields.fitted === undefined ? fromColumns() : fromIntervals("fitted"),
    response: fields.predicted === undefined ? undefined : fromIntervals("predicted"),
    confidence: confidenceName(readConfidence(fields, "fit")),
  };
}

export function pointsOption(value: unknown, name: string): Points {
  const fields = readFields(value === undefined ? { y: [] } : value, name, "{ x, y }, whose x is optional");
  const y = readNumbers(fields.y, `${name}.y`, REAL, 0, MAX_POSITIONS);
  const x = fields.x === undefined ? y.map((_, i) => i) : readNumbers(fields.x, `${name}.x`, REAL, 0, MAX_POSITIONS);
  requireSameLength(`${name}.y`, y.length, `${name}.x`, x.length);
  return { x, y };
}
