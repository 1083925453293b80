// The long run of the fuzz that the tests run briefly.
import { type FuzzReport, fuzz, fuzzAwaiting, type Target } from "../../test/fuzz/harness";
import { processorTime } from "./command";
import { withCommas } from "./markdown";
import { atMost, type Check, type Table } from "./study";

const FAULTS_SHOWN = 50;
const PROMPT_SECONDS = 10;

/** Prints the first faults, each of which says how to repeat it. */
export function noFaults(faults: string[]): Check {
  for (const fault of faults.slice(0, FAULTS_SHOWN)) console.log(`${fault}\n`);
  return atMost(faults.length, 0, withCommas(faults.length));
}

function slowestCase({ slowest }: FuzzReport): number {
  console.log(`The slowest was ${slowest.call}\n`);
  return Number(slowest.call.match(/^case (\d+)/)?.[1]);
}

function fuzzRow(name: string, target: Target): (string | Check)[] {
  const report = fuzz(target, 0, target.studyCases);
  // Timed again, since the fuzz reads the wall clock, which also counts other processes' work.
  const start = processorTime();
  fuzz(target, slowestCase(report), 1);
  return rowOf(name, target, report, (processorTime() - start) / 1000);
}

function rowOf(name: string, target: Target, report: FuzzReport, seconds: number): (string | Check)[] {
  const { faults, results, refusals, slowest } = report;
  const call = slowest.call.match(/^case \d+: (\w+)/)?.[1];
  const counts = [target.studyCases, results, refusals].map(withCommas);
  return [
    `\`${name}\``,
    ...counts,
    noFaults(faults),
    atMost(seconds, PROMPT_SECONDS, `${seconds.toFixed(2)} s, \`${call}\``),
  ];
}

/** One row for each import, given its target from test/fuzz/imports. */
export function fuzzTable(targets: Record<string, Target>): Table {
  return {
    caption:
      "Seeded calls of every export with extreme, frozen and malformed arguments. A fault is any throw but an " +
      "`InputError`, a NaN, an inverted interval, a p-value outside 0 to 1, or a wrong answer from the next call. " +
      `There must be none, and no call may take over ${PROMPT_SECONDS} s.`,
    columns: ["Import", "Cases", "Results", "Refusals", "Faults", "Slowest call"],
    rows: Object.entries(targets).map(([name, target]) => fuzzRow(name, target)),
  };
}

/** The same for an import whose functions give promises. */
export async function awaitedFuzzTable(name: string, target: Target): Promise<Table> {
  const report = await fuzzAwaiting(target, 0, target.studyCases);
  const start = processorTime();
  await fuzzAwaiting(target, slowestCase(report), 1);
  return { ...fuzzTable({}), rows: [rowOf(name, target, report, (processorTime() - start) / 1000)] };
}
