import core from "../../test/fuzz/imports/core";
import special from "../../test/fuzz/imports/special";
import { fuzzTable, noFaults } from "../harness/fuzz";
import { withCommas } from "../harness/markdown";
import type { Table } from "../harness/study";

const FILES = 50_000;

/** The tests' own, whose insides have no types. */
interface ReaderFuzz {
  fuzzReader(seed: number, cases: number): { results: number; refusals: number; faults: string[] };
}

async function readerTable(): Promise<Table> {
  const { fuzzReader }: ReaderFuzz = await import(new URL("../../test/table/fuzz.ts", import.meta.url).href);
  const { results, refusals, faults } = fuzzReader(0, FILES);
  return {
    caption:
      "The file reader, on known samples written in a random dialect and encoding. A whole file must give its samples " +
      "back, a planted bad cell must be dropped on request or named by line and column, and damaged bytes must give " +
      "sound samples or a clear error, each within a second.",
    columns: ["Files", "Read", "Refused", "Faults"],
    rows: [[...[FILES, results, refusals].map(withCommas), noFaults(faults)]],
  };
}

export async function fuzzCore(): Promise<Table[]> {
  return [fuzzTable({ fiducial: core, "fiducial/special": special }), await readerTable()];
}
