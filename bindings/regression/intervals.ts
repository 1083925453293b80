// Intervals from the kernels' lists of estimate, lower limit and upper limit.
import { type Confidence, type Interval, interval } from "../intervals/interval";
import type { Predictions } from "../models/regression";
import type { Pointer } from "../wasm/bridge";
import type { RegressionSession } from "../wasm/regression";

export function readIntervals(
  session: RegressionSession,
  list: Pointer,
  { level, alternative }: Confidence,
  method: string,
): Interval[] {
  const values = session.read(list);
  return Array.from({ length: values.length / 3 }, (_, i) =>
    interval(values[3 * i], [values[3 * i + 1], values[3 * i + 2]], { level, alternative }, method),
  );
}

/** From the means' intervals, followed by as many for new responses. */
export function predictionsOf<Each extends Interval>(intervals: Each[]): Required<Predictions<Each>> {
  const rows = intervals.length / 2;
  return { fitted: intervals.slice(0, rows), predicted: intervals.slice(rows) };
}
