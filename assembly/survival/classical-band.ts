// The bands of Hall and Wellner (1980) and of Nair (1984), as Borgan and Liestøl (1990) give them. With v = nσ², the
// error of Ŝ is about Ŝ·(1 + v)/√n times a Brownian bridge at v/(1 + v).
import { allocate, Numbers } from "../numeric/scratch";
import { criticalValue } from "./crossing";
import { RiskTable } from "./risk-table";

/**
 * The columns of the estimate and its limits at the table's first rows, up to an end time, and one whose first
 * element is the critical value. That is 0 if the rows hold no variance. Limits that the formula does not give,
 * before the start or once the curve is 0, follow from the curve's never rising.
 */
export function classicalBand(
  table: RiskTable,
  times: Numbers,
  startTime: f64,
  isEqualPrecision: bool,
  below: f64,
  above: f64,
): Numbers {
  const rows = times.length;
  const subjects = table.atRisk[0];
  const columns = allocate(4 * rows);
  const variances = allocate(rows);
  const endRow = table.rowAt(times[rows - 1], 0);
  let first = table.rowAt(startTime, 0);
  let last = -1;
  for (let row = 0, survival: f64 = 1, variance: f64 = 0; row < rows; row++) {
    if (row <= endRow) {
      const left = table.atRisk[row] - table.events[row];
      survival *= left / table.atRisk[row];
      variance += (subjects * table.events[row]) / (table.atRisk[row] * left);
    }
    columns[row] = survival;
    variances[row] = variance;
    if (survival > 0) last = row;
    if (isEqualPrecision && variance === 0) first = max(first, row + 1);
  }
  if (last < first || variances[last] === 0) return columns;

  const a = variances[first] / (1 + variances[first]);
  const b = variances[last] / (1 + variances[last]);
  const critical = criticalValue(a, b, below > 0 && above > 0 ? 2 : 1, isEqualPrecision, below + above);
  for (let row = 0; row < rows; row++) {
    const own = min(max(row, first), last);
    const reach = (critical * (isEqualPrecision ? sqrt(variances[own]) : 1 + variances[own])) / sqrt(subjects);
    columns[rows + row] = below > 0 && row <= last ? max(columns[own] * (1 - reach), 0) : 0;
    columns[2 * rows + row] = above > 0 && row >= first ? min(columns[own] * (1 + reach), 1) : 1;
  }
  columns[3 * rows] = critical;
  return columns;
}
