// What a command found, in the form that the three writers share.
import type { Comparison, Interval, Sampled } from "../index";

/** One line of results. A test of whole curves has no interval. */
export interface Row extends Partial<Comparison>, Partial<Sampled> {
  group: string;
  /** The group that `group` is compared against. */
  reference?: string;
  time?: number;
  n?: number;
  exposure?: number;
  atRisk?: number;
  events?: number;
  censored?: number;
  statistic?: number;
}

export interface Section {
  /** What the rows estimate, as CSV names it. */
  quantity: string;
  title: string;
  rows: Row[];
  /** A whole curve, which text may abridge. */
  isCurve?: boolean;
}

export interface Report {
  /** The groups' labels, with the reference first. */
  labels: string[];
  sections: Section[];
  /** The results as JSON gives them. */
  data: object;
  /** About the file or the run. Those about one result are in its row. */
  warnings: string[];
  /** The figure, as SVG. */
  plot(): string;
}

/** A title's ending, such as "95% interval, melded". */
function describeInterval({ level, alternative, method }: Partial<Interval>): string {
  const side = alternative === "two-sided" ? "interval" : alternative === "less" ? "upper limit" : "lower limit";
  return `${Number((100 * (level ?? 0)).toPrecision(14))}% ${side}, ${method}`;
}

/** Titled from its first row, since all share their settings. No rows give no section. */
export function intervalSection(quantity: string, heading: string, rows: Row[], isCurve = false): Section[] {
  if (rows.length === 0) return [];
  const { contrast, nullValue } = rows[0];
  const test = nullValue === undefined ? "" : `; p-value against ${nullValue}`;
  const title = `${heading}${contrast ? `, ${contrast}` : ""} (${describeInterval(rows[0])}${test})`;
  return [{ quantity, title, rows, isCurve }];
}

export function multiplicityWarnings(groups: number): string[] {
  return groups > 2 ? [`The ${groups - 1} comparisons with the first group are not adjusted for multiplicity.`] : [];
}
