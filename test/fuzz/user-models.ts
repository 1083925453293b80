import { exponentialModel, lineModel, normalModel, rayleighModel, uniformModel } from "../support/models";
import type { Source } from "./source";

/** A user's model and data that it may or may not suit. */
export function modelAndData(source: Source, rows: number): [unknown, unknown[]] {
  const values = source.values(rows, source.chance(0.3));
  const size = Math.max(...values.map(Math.abs), 1e-99);
  const guess = source.chance(0.8) ? size : source.magnitude(-100, 100);
  return source.pick<() => [unknown, unknown[]]>([
    () => [normalModel(source.pick([0, values[0]]), guess), values],
    () => [normalModel(0, guess), values],
    () => [exponentialModel({ start: 1 / guess, lower: 0 }), values.map(Math.abs)],
    () => [uniformModel(2 * guess), values.map(Math.abs)],
    () => [rayleighModel(1 / guess), values.map(Math.abs)],
    () => [lineModel, source.values(rows, true).map((x, i) => [x, values[i]])],
  ])();
}

export function fiducialModelCase(source: Source): unknown[] {
  const options = source.options({
    chains: () => source.whole(1, 5),
    rawDraws: () => true,
    derived: () => ({ first: (at: object) => Object.values(at)[0] }),
  });
  const run = { ...source.confidence(), ...source.sampling(), burnIn: source.whole(0, 60), ...options };
  return [...modelAndData(source, source.whole(2, 20)), run];
}
