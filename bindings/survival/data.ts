import { refuse } from "../input/input-error";
import { fieldName, isWithin, NON_NEGATIVE, readArray, readFields, requireSameLength } from "../input/values";
import type { RiskKernels, RiskTable } from "../wasm/core";
import type { SessionWith } from "../wasm/summary";
import type { SurvivalCurve } from "./types";

/** Arrays whose size is known, and whose elements are yet to be checked. */
export interface SurvivalArrays {
  name: string;
  rows: number;
  time: ArrayLike<unknown>;
  status: ArrayLike<unknown>;
}

/** A sample in wasm memory. */
export interface Sample {
  table: RiskTable;
  rows: number;
  events: number;
  lastTime: number;
}

export function readSurvival(data: unknown, name: string): SurvivalArrays {
  const fields = readFields(data, name, "{ time, status }");
  const time = readArray(fields.time, fieldName(name, "time"));
  const status = readArray(fields.status, fieldName(name, "status"), 0);
  requireSameLength(fieldName(name, "status"), status.length, fieldName(name, "time"), time.length);
  return { name, rows: time.length, time, status };
}

/** Checks the elements, and hands wasm the events' times followed by the censorings'. */
export function tabulate(session: SessionWith<RiskKernels>, { name, rows, time, status }: SurvivalArrays): Sample {
  const times = new Float64Array(rows);
  let events = 0;
  for (let i = 0, censored = rows; i < rows; i++) {
    const value = time[i];
    const flag = status[i];
    if (!isWithin(value, NON_NEGATIVE)) refuse(`${fieldName(name, "time")}[${i}]`, value, NON_NEGATIVE.text);
    if (flag === 1 || flag === true) times[events++] = value + 0;
    else if (flag === 0 || flag === false) times[--censored] = value + 0;
    else refuse(`${fieldName(name, "status")}[${i}]`, flag, "0, 1, true or false (for R's 1/2 coding, subtract 1)");
  }
  const table = session.wasm.tabulateRisk(session.write(times), events);
  return { table, rows, events, lastTime: session.wasm.lastTime(table) };
}

export type RiskColumns = Pick<SurvivalCurve, "time" | "atRisk" | "events" | "censored">;

export function riskColumns(session: SessionWith<RiskKernels>, table: RiskTable): RiskColumns {
  const [time, atRisk, events, censored] = [0, 1, 2, 3].map((column) =>
    session.read(session.wasm.tableColumn(table, column)),
  );
  return { time, atRisk, events, censored };
}

/** A band's rows are the table's up to the end time, and then that time if it is not among them. */
export function withRisk<Band extends { time: number[]; endTime: number }>(
  band: Band,
  risk: RiskColumns,
): Band & RiskColumns {
  const rows = band.time.length;
  const [atRisk, events, censored] = [risk.atRisk, risk.events, risk.censored].map((column) => column.slice(0, rows));
  const last = rows - 1;
  if (!(risk.time[last] <= band.endTime * (1 + 1e-12)))
    [atRisk[last], events[last], censored[last]] = [atRisk[last] ?? 0, 0, 0];
  return { ...band, atRisk, events, censored };
}
