import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import Papa from "papaparse";
import { ROOT, Skipped } from "./command";

/** The rows of a published data set. These have licences of their own, so they are kept outside the repository. */
export function readDataSet(file: string): Record<string, string>[] {
  const path = resolve(ROOT, process.env.FIDUCIAL_DATA ?? "../shared/data", file);
  if (!existsSync(path)) throw new Skipped(`${file} was not found; set FIDUCIAL_DATA to the folder that holds it`);
  return Papa.parse<Record<string, string>>(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data;
}

export function numericColumn(rows: Record<string, string>[], name: string): number[] {
  return rows.map((row) => Number(row[name]));
}
