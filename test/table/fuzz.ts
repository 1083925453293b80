// A seeded fuzz of the file reader. Each case writes known samples in a random dialect, and then either
// expects those samples back, plants one bad cell and expects its line, or damages the bytes at random.
import { isDeepStrictEqual } from "node:util";
import { openTable, readSurvivalGroups, readValueGroups, type Samples, TableError } from "../../bindings/table/index";
import { Source } from "../fuzz/source";

export interface ReaderFuzzReport {
  /** Files that were read. */
  results: number;
  /** Files that got a TableError. */
  refusals: number;
  /** Each names its seed: `fuzzReader(thatSeed, 1)` repeats it. */
  faults: string[];
}

const LABELS = ["A", "drug b", "Café €", "a,b", "x;y", "p|q", 'say "hi"', "=1+1", "<b>", "7", "__proto__", "None"];
const CODINGS = [
  { event: "1", censored: "0" },
  { event: "TRUE", censored: "FALSE" },
  { event: "Yes", censored: "no" },
  { event: "dead", censored: "Alive" },
  { event: "2", censored: "1", options: { event: "2" } },
  { event: "0", censored: "1", options: { reversed: true } },
];
const NOTES = ["", "seen", "two\nlines", "a, b; c", '5" scar', "12"];
const BAD_CELLS = ["", "NA", "#DIV/0!", "soon", "12+", "<5", "0x10", "1e", "Infinity", "1.2.3"];
const SPLICES = [...'",;\t|\n\r\0 .-e9', '""', "1e999", "sep=", "sep=\n", "\ufeff", "```\n", "\nTotal,", "é", "time"];
const MAX_MILLISECONDS = 1000;

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
];

function shuffled(source, items) {
  const keyed = items.map((item) => [source.uniform(), item]);
  return keyed.sort(([one], [two]) => one - two).map(([, item]) => item);
}

/** Never with three decimals, which the reader may rightly refuse as a possible thousand. */
function makeTime(source) {
  const value = source.magnitude(-2, 6);
  return source.pick(["0", value.toFixed(0), value.toFixed(source.pick([1, 2, 4, 9])), value.toExponential(5)]);
}

function makeRecords(source) {
  const labels = shuffled(source, LABELS).slice(0, source.whole(1, 3));
  return Array.from({ length: source.whole(1, source.pick([2, 5, 20, source.chance(0.1) ? 400 : 20])) }, () => ({
    time: makeTime(source),
    status: source.whole(0, 1),
    arm: source.pick(labels),
  }));
}

/** The file's bytes, the options that it needs, and the line on which each record starts. */
function writeFile(source, records) {
  const delimiter = source.pick([",", ",", ";", "\t", "|"]);
  const mark = delimiter === "," ? "." : source.pick([".", ","]);
  const coding = source.pick(CODINGS);
  const columns = shuffled(source, ["time", "status", "arm", ...(source.chance(0.5) ? ["note"] : [])]);
  const quotesAll = source.chance(0.2);
  const space = source.pick(["", "", " ", "\u00a0"]);
  const trailing = source.pick(["", "", delimiter]);
  const cell = (text) =>
    quotesAll || /["\n]/.test(text) || text.includes(delimiter)
      ? `"${text.replaceAll('"', '""')}"`
      : space + text + space;
  const row = (cells) => `${cells.map(cell).join(delimiter)}${trailing}\n`;

  let text = source.chance(0.15) ? `sep=${delimiter}\n` : "";
  if (source.chance(0.3)) text += source.pick(["Trial results\n", "Export, final; v2\n\n", row(["Site", "4"])]);
  text += row(columns.map((name) => (source.chance(0.3) ? name.toUpperCase() : name)));
  const lines = records.map(({ time, status, arm }) => {
    if (source.chance(0.1)) text += source.pick(["\n", " \n", `${delimiter.repeat(columns.length - 1)}\n`]);
    const line = text.split("\n").length;
    const cells = { time: time.replace(".", mark), status: status ? coding.event : coding.censored, arm };
    text += row(columns.map((name) => cells[name] ?? source.pick(NOTES)));
    return line;
  });
  if (source.chance(0.3)) text = text.slice(0, -1);
  const bytes = source.pick(ENCODERS)(text.replaceAll("\n", source.pick(["\n", "\r\n", "\r"])));
  // A named event that never occurs is refused as a likely slip.
  const isEventSeen = !coding.options?.event || records.some(({ status }) => status === 1);
  return { bytes, options: coding.options, lines, isEventSeen };
}

function damaged(source, bytes) {
  let result = bytes;
  for (let edits = source.size(1); edits > 0; edits--) {
    const from = source.whole(0, result.length);
    const to = source.chance(0.05) ? result.length : from + source.pick([0, 0, 1, source.whole(2, 30)]);
    const splice = source.pick([[], [source.whole(0, 255)], source.pick(SPLICES), result.subarray(0, source.size(2))]);
    result = Buffer.concat([result.subarray(0, from), Buffer.from(splice), result.subarray(to)]);
  }
  return result;
}

function groupsOf(records, isSurvival) {
  return [...new Set(records.map(({ arm }) => arm))].map((label) => {
    const members = records.filter(({ arm }) => arm === label);
    const time = members.map((record) => Number(record.time));
    return isSurvival ? { label, time, status: members.map(({ status }) => status) } : { label, values: time };
  });
}

/** What the library needs of any samples, however damaged their file. */
function areSound({ groups, dropped }, dropMissing) {
  const isSound = ({ label, time, status, values = time }) =>
    label !== "" &&
    values.length > 0 &&
    values.every(Number.isFinite) &&
    (!time || (time.every((t) => t >= 0) && status.length === time.length && status.every((s) => s === 0 || s === 1)));
  return groups.length > 0 && groups.every(isSound) && (dropMissing ? dropped >= 0 : dropped === 0);
}

/** Gives the reader's samples or its error, and what is wrong with them. */
function runCase(source) {
  const kind = source.pick(["whole", "bad cell", "damaged"]);
  const records = makeRecords(source);
  const bad = kind === "bad cell" ? source.whole(0, records.length - 1) : -1;
  if (bad >= 0) records[bad].time = source.pick(BAD_CELLS);
  const file = writeFile(source, records);
  const bytes = kind === "damaged" ? damaged(source, file.bytes) : file.bytes;
  const isSurvival = file.isEventSeen && source.chance(0.7);
  const dropMissing = source.chance(0.5);
  // The command names the columns beforehand, and the example page does not.
  const expected = source.chance(0.5) ? ["time", "status", "arm"] : undefined;
  const kept = records.filter((_, i) => i !== bad);
  const mustRefuse = bad >= 0 && (!dropMissing || kept.length === 0);

  let samples: Samples<object>;
  try {
    const table = openTable(bytes, { expected });
    const options = { ...file.options, group: "arm", dropMissing, time: "time", status: "status", value: "time" };
    samples = (isSurvival ? readSurvivalGroups : readValueGroups)(table, options);
  } catch (error) {
    const isRight =
      error instanceof TableError &&
      !/undefined|\[object/.test(error.message) &&
      (kind === "damaged" || (mustRefuse && error.message.includes(`line ${file.lines[bad]}, column "time"`)));
    return { bytes, isRead: false, fault: isRight ? undefined : `${kind}: threw ${error}` };
  }
  const isRight =
    kind === "damaged"
      ? areSound(samples, dropMissing)
      : !mustRefuse &&
        samples.dropped === records.length - kept.length &&
        isDeepStrictEqual(samples.groups, groupsOf(kept, isSurvival));
  return { bytes, isRead: true, fault: isRight ? undefined : `${kind}: gave ${JSON.stringify(samples).slice(0, 300)}` };
}

/** Runs the cases whose seeds are `seed`, `seed + 1` and so on. */
export function fuzzReader(seed: number, cases: number): ReaderFuzzReport {
  const report: ReaderFuzzReport = { results: 0, refusals: 0, faults: [] };
  for (let current = seed; current < seed + cases; current++) {
    const start = process.cpuUsage();
    const { bytes, isRead, fault } = runCase(new Source(current));
    const milliseconds = process.cpuUsage(start).user / 1000;
    report[isRead ? "results" : "refusals"]++;
    const problem = fault ?? (milliseconds > MAX_MILLISECONDS ? `took ${milliseconds} ms` : undefined);
    if (problem)
      report.faults.push(`seed ${current}, ${problem}, on ${JSON.stringify(bytes.toString("latin1", 0, 300))}`);
  }
  return report;
}
