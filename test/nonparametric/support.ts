import { fc } from "../support/property";

export const NINE = { time: [0.2, 0.3, 0.5, 0.7, 0.9, 1.1, 1.4, 2, 2.5], status: [1, 0, 1, 0, 1, 0, 1, 1, 0] };
export const VISITS = { left: [0, 0, 2, 2, 4, 4, 6, 6], right: [2, 4, 4, 6, 6, Infinity, 8, Infinity] };

export const asInspections = ({ time, status }) => ({
  left: time,
  right: time.map((value, i) => (status[i] ? value : Infinity)),
});

export const scaled = (data, unit) =>
  Object.fromEntries(
    Object.entries(data).map(([name, values]) => [name, name === "status" ? values : values.map((v) => v * unit)]),
  );

/** Exact, bounded and open intervals on whole times. */
export const inspectionData = (maxLength = 12) =>
  fc
    .array(fc.tuple(fc.nat(6), fc.constantFrom(0, 1, 1, 2, 4, Infinity)), { minLength: 1, maxLength, size: "max" })
    .map((rows) => ({ left: rows.map(([left]) => left), right: rows.map(([left, width]) => left + width) }));

export const rowOf = (rawDraws, row, draws) => rawDraws.subarray(row * draws, (row + 1) * draws);

export const shareOf = (values, isCounted) => values.filter(isCounted).length / values.length;
