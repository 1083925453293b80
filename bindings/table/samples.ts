// The samples that the library takes, one for each group.
import { describe } from "../input/input-error";
import { NON_NEGATIVE, type Range, REAL } from "../input/values";
import type { ColumnReader } from "./column";
import { LevelReader } from "./levels";
import { type DecimalMark, NumberReader } from "./numbers";
import { clean } from "./rows";
import { type ScanOptions, scan } from "./scan";
import { StatusReader } from "./status";
import type { Table } from "./table";
import { listed, TableError } from "./table-error";

export interface ReadOptions extends ScanOptions {
  /** The column of group labels. Without it there is one group, "all". */
  group?: string;
  /** The group to put first. The rest follow in the order of their first rows. */
  reference?: string;
  /** Needed only where the file leaves it in doubt. */
  decimal?: DecimalMark;
}

export interface SurvivalColumns extends ReadOptions {
  time: string;
  status: string;
  /** The status column says whether a row is censored, as CDISC's CNSR does. */
  reversed?: boolean;
  /** The status that marks an event. Every other is then a censoring. */
  event?: string;
}

export interface ValueColumns extends ReadOptions {
  value: string;
}

export interface SurvivalGroup {
  label: string;
  time: number[];
  status: number[];
}

export interface ValueGroup {
  label: string;
  values: number[];
}

/** Labels and messages hold the file's own text, so escape them for wherever they are shown. */
export interface Samples<Group> {
  groups: Group[];
  dropped: number;
  warnings: string[];
}

const MAX_GROUPS = 100;

function numberReader({ delimiter }: Table, name: string, range: Range, { decimal }: ReadOptions): NumberReader {
  // Where the comma is the decimal mark, programs do not separate cells with it.
  return new NumberReader(name, range, decimal, delimiter === "," ? "point" : undefined);
}

function referenceIndex(labels: string[], reference: string): number {
  const wanted = clean(reference);
  if (labels.includes(wanted)) return labels.indexOf(wanted);
  const alike = labels.filter((label) => label.toLowerCase() === wanted.toLowerCase());
  if (alike.length === 1) return labels.indexOf(alike[0]);
  throw new TableError(`there is no group ${describe(reference)}; the groups are ${listed(labels)}`, "reference");
}

function caseWarnings(labels: string[]): string[] {
  const folded = labels.map((label) => label.toLowerCase());
  const alike = labels.filter((_, i) => folded.indexOf(folded[i]) !== folded.lastIndexOf(folded[i]));
  return alike.length > 0 ? [`The groups ${listed(alike)} differ only in letter case, and were kept apart.`] : [];
}

function readGroups<Group>(
  table: Table,
  readers: ColumnReader[],
  options: ReadOptions,
  build: (label: string, columns: number[][]) => Group,
): Samples<Group> {
  const { group, reference } = options;
  const labeller = group === undefined ? undefined : new LevelReader(group, "group", MAX_GROUPS);
  const { columns, complete, dropped, warnings } = scan(table, readers.concat(labeller ?? []), options);
  const members = new Map<string, number[]>();
  for (const row of complete) {
    const label = labeller ? labeller.levels[columns[readers.length][row]].text : "all";
    if (!members.get(label)?.push(row)) members.set(label, [row]);
  }
  const labels = [...members.keys()];
  const groups = [...members].map(([label, rows]) =>
    build(
      label,
      readers.map((_, i) => rows.map((row) => columns[i][row] + 0)),
    ),
  );
  if (reference !== undefined) groups.unshift(...groups.splice(referenceIndex(labels, reference), 1));
  return { groups, dropped, warnings: [...warnings, ...caseWarnings(labels)] };
}

/** Each group's `{ time, status }`, with status 1 for an event. */
export function readSurvivalGroups(table: Table, options: SurvivalColumns): Samples<SurvivalGroup> {
  const readers = [
    numberReader(table, options.time, NON_NEGATIVE, options),
    new StatusReader(options.status, options.reversed ?? false, options.event),
  ];
  return readGroups(table, readers, options, (label, [time, status]) => ({ label, time, status }));
}

/** Each group's values from one column of numbers. */
export function readValueGroups(table: Table, options: ValueColumns): Samples<ValueGroup> {
  const readers = [numberReader(table, options.value, REAL, options)];
  return readGroups(table, readers, options, (label, [values]) => ({ label, values }));
}
