import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";

/** Whether `time` is at or before `limit`, counting times that differ only by rounding as equal. */
export function isBy(time: f64, limit: f64): bool {
  if (time <= limit) return true;
  return time - limit <= 1e-12 * limit && !(time === floor(time) && limit === floor(limit));
}

/** A row for time 0 and for each distinct time after it. Censorings at a time come after its events. */
export class RiskTable {
  readonly time: Numbers;
  /** The number whose time is at or after the row's. */
  readonly atRisk: Numbers;
  readonly events: Numbers;
  readonly censored: Numbers;

  constructor(readonly rows: i32) {
    this.time = allocate(rows);
    this.atRisk = allocate(rows);
    this.events = allocate(rows);
    this.censored = allocate(rows);
  }

  /** The number whose time is after the row's. */
  remaining(row: i32): f64 {
    return this.atRisk[row] - this.events[row] - this.censored[row];
  }

  /** The last row at or before the time, looking on from a row known to be. */
  rowAt(time: f64, from: i32): i32 {
    let row = from;
    while (row + 1 < this.rows && isBy(this.time[row + 1], time)) row++;
    return row;
  }

  /** The first row from this one on that has an event, or `rows`. */
  nextEventRow(from: i32): i32 {
    let row = from;
    while (row < this.rows && this.events[row] === 0) row++;
    return row;
  }
}

/** Groups the sorted events and the sorted censorings into rows. With no table it only counts them. */
function group(times: Numbers, eventCount: i32, table: RiskTable | null): i32 {
  const count = times.length;
  let event = 0;
  let censoring = eventCount;
  let rows = 0;
  for (let time: f64 = 0; time < Infinity; rows++) {
    const firstEvent = event;
    const firstCensoring = censoring;
    while (event < eventCount && inline.always(isBy(times[event], time))) event++;
    while (censoring < count && inline.always(isBy(times[censoring], time))) censoring++;
    if (table) {
      table.time[rows] = time;
      table.atRisk[rows] = eventCount - firstEvent + count - firstCensoring;
      table.events[rows] = event - firstEvent;
      table.censored[rows] = censoring - firstCensoring;
    }
    time = min(event < eventCount ? times[event] : Infinity, censoring < count ? times[censoring] : Infinity);
  }
  return rows;
}

/** `times` has the events' times first and then the censorings', each in any order. */
export function tabulateRisk(times: Numbers, eventCount: i32): RiskTable {
  sort(times, 0, eventCount);
  sort(times, eventCount, times.length);
  const table = new RiskTable(group(times, eventCount, null));
  group(times, eventCount, table);
  return table;
}

/** The smallest gap between two observed times that is less than the resolution, or 0 if there is none. */
export function gapBelow(table: RiskTable, resolution: f64): f64 {
  let gap: f64 = Infinity;
  for (let row = table.atRisk[0] === table.remaining(0) ? 2 : 1; row < table.rows; row++) {
    const before = table.time[row - 1];
    if (!isBy(before + resolution, table.time[row])) gap = min(gap, table.time[row] - before);
  }
  return gap < Infinity ? gap : 0;
}

function opensInterval(table: RiskTable, row: i32, resolution: f64): bool {
  const time = table.time[row];
  return row > 0 && !isBy(time, table.time[row - 1] + resolution) && !isBy(time, time - resolution);
}

/** Adds an empty row where each grouped time's interval opens, since the lower limit moves there. */
export function withOpeningRows(table: RiskTable, resolution: f64): RiskTable {
  let rows = table.rows;
  for (let row = 0; row < table.rows; row++) rows += i32(opensInterval(table, row, resolution));
  const grouped = new RiskTable(rows);
  for (let row = 0, next = 0; row < table.rows; row++, next++) {
    if (opensInterval(table, row, resolution)) {
      grouped.time[next] = table.time[row] - resolution;
      grouped.atRisk[next++] = table.atRisk[row];
    }
    grouped.time[next] = table.time[row];
    grouped.atRisk[next] = table.atRisk[row];
    grouped.events[next] = table.events[row];
    grouped.censored[next] = table.censored[row];
  }
  return grouped;
}

/** The times of either table up to the end time, which is the last of them. */
export function pooledTimes(first: RiskTable, second: RiskTable, endTime: f64): Numbers {
  const times = allocate(first.rows + second.rows + 1);
  let count = 0;
  for (let time: f64 = 0, i = 0, j = 0; !isBy(endTime, time); ) {
    times[count++] = time;
    i = first.rowAt(time, i);
    j = second.rowAt(time, j);
    time = min(i + 1 < first.rows ? first.time[i + 1] : Infinity, j + 1 < second.rows ? second.time[j + 1] : Infinity);
  }
  times[count++] = endTime;
  return times.slice<Numbers>(0, count);
}

export enum Column {
  Time,
  AtRisk,
  Events,
  Censored,
}

export function tableColumn(table: RiskTable, column: Column): Numbers {
  if (column === Column.Time) return table.time;
  return column === Column.AtRisk ? table.atRisk : column === Column.Events ? table.events : table.censored;
}

export function lastTime(table: RiskTable): f64 {
  return table.time[table.rows - 1];
}
