import { InputError, refuse } from "../../input/input-error";
import { MAX_CELLS } from "../../input/limits";
import { REAL } from "../../input/values";
import { openTable } from "../../table/index";
import { NumberReader } from "../../table/numbers";
import { scan } from "../../table/scan";
import { Shard } from "../shard";

/** From a CSV file or the like, with a header. No row is ever dropped, and what the command only warns of is an error. */
export function shardOfTable(bytes: Uint8Array, chosen: string[] | undefined): Shard {
  const table = openTable(bytes, { expected: chosen });
  const names = chosen ?? table.columns;
  if (!chosen && names.some((name) => !Number.isNaN(Number(name))))
    throw new InputError("its first line must name every column; give `columns` to read only some");
  const usualMark = table.delimiter === ";" ? undefined : "point";
  const readers = names.map((name) => new NumberReader(name, REAL, undefined, usualMark));
  const { columns, warnings } = scan(table, readers, {});
  if (warnings.length > 0) throw new InputError(warnings[0]);

  const rows = columns[0].length;
  if (rows * names.length > MAX_CELLS) refuse("its size", rows * names.length, `at most ${MAX_CELLS} cells`);
  const values = new Float64Array(rows * names.length);
  for (const [j, column] of columns.entries())
    for (let i = 0; i < rows; i++) values[i * names.length + j] = column[i] + 0;
  return new Shard({ rows, columns: names.length, values }, names.length === 1, names);
}
