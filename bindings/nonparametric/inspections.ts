import { refuse } from "../input/input-error";
import { isWithin, NON_NEGATIVE, readArray, readFields, readNumbers, requireSameLength } from "../input/values";

/** Each lifetime is after `left` and at or before `right`, or is exactly known where the two are equal. */
export interface InspectionData {
  /** 0 if the event came before the first inspection. */
  left: ArrayLike<number>;
  /** Infinity if the event was never seen. */
  right: ArrayLike<number>;
}

export interface CheckedInspections {
  left: Float64Array;
  right: Float64Array;
}

export const MAX_SUBJECTS = 100_000;

export function readInspections(data: unknown): CheckedInspections {
  const fields = readFields(data, "data", "{ left, right }");
  const left = readNumbers(fields.left, "left", NON_NEGATIVE, 1, MAX_SUBJECTS);
  const ends = readArray(fields.right, "right", 0);
  requireSameLength("right", ends.length, "left", left.length);
  const right = left.map((start, i) => {
    const end = ends[i];
    if (end === Infinity) return end;
    if (!isWithin(end, NON_NEGATIVE))
      refuse(`right[${i}]`, end, `${NON_NEGATIVE.text}, or Infinity if the event was never seen`);
    if (end >= start) return end + 0;
    const isRounding = start - end <= 1e-12 * end && !(Number.isInteger(start) && Number.isInteger(end));
    return isRounding ? start : refuse(`right[${i}]`, end, `at least left[${i}] (${start})`);
  });
  return { left, right };
}

/** Whether every lifetime is exact or right-censored, so that the curve moves only at the data's times. */
export function isRightCensored({ left, right }: CheckedInspections): boolean {
  return right.every((end, i) => end === left[i] || end === Infinity);
}
