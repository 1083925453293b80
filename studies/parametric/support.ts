import type { Interval } from "fiducial/parametric";
import { numericColumn, readDataSet } from "../harness/data";
import type { Distribution } from "../harness/simulate";
import { type Check, near } from "../harness/study";

/** One column of a data set, split by the labels in another. */
export function readGroups(file: string, label: string, column: string): Record<string, number[]> {
  const rows = readDataSet(file);
  const rowsOf = (name: string): Record<string, string>[] => rows.filter((row) => row[label] === name);
  return Object.fromEntries(rows.map((row) => [row[label], numericColumn(rowsOf(row[label]), column)]));
}

/** The estimate and the limits, against three figures. */
export function intervalNear(
  { estimate, lower, upper }: Interval,
  expected: number[],
  tolerance: number | number[],
  decimals: number,
): Check[] {
  return [estimate ?? Number.NaN, lower, upper].map((ours, i) =>
    near(ours, expected[i], typeof tolerance === "number" ? tolerance : tolerance[i], decimals),
  );
}

export function binomial(trials: number, p: number): Distribution {
  return (uniforms) => Array.from({ length: trials }, uniforms).filter((uniform) => uniform < p).length;
}
