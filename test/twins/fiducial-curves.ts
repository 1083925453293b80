// The slow twin of the fiducial survival kernel: the sort-and-permute algorithm in the appendix of
// Cui and Hannig (2019), step by step. It shares no code with the library, not even the generator.

export interface CensoredSample {
  time: ArrayLike<number>;
  status: ArrayLike<number | boolean>;
}

/** One draw's survival curves, at the times asked for. */
export interface TwinDraw {
  upper: number[];
  lower: number[];
  logLinear: number[];
}

export interface TwinOptions {
  draws: number;
  seed: number;
}

export interface TwinTestOptions extends TwinOptions {
  /** Default 0.95. */
  level?: number;
  /** Default: the last time observed. */
  endTime?: number;
}

/** The second curve minus the first, its two-sided band, and the test that it is 0. */
export interface TwinTest {
  time: number[];
  estimate: number[];
  halfWidth: number;
  statistic: number;
  pValue: number;
}

interface Row {
  time: number;
  isEvent: boolean;
}

/** A point of the cumulative hazard, H = −log S. */
interface Point {
  time: number;
  hazard: number;
}

type DrawnRow = Row & Point;

/** Uniforms strictly between 0 and 1: a Weyl sequence through the finaliser of MurmurHash3. */
export function seededUniforms(seed: number): () => number {
  const mix = (value: number): number => {
    const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let state = mix(seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) + 0.5) / 2 ** 32;
  };
}

const ascending = (a: number, b: number): number => a - b;

/** Step 2. At one time, events come before censorings. */
function sortedRows({ time, status }: CensoredSample): Row[] {
  const rows = Array.from(time, (value, i) => ({ time: value, isEvent: Boolean(status[i]) }));
  return rows.sort((a, b) => a.time - b.time || Number(b.isEvent) - Number(a.isEvent));
}

/** Steps 1 and 4. Each row records the smallest uniform left. An event uses that one up, a censoring any one. */
function sortAndPermute(rows: Row[], uniform: () => number): DrawnRow[] {
  const left = rows.map(() => uniform()).sort(ascending);
  return rows.map(({ time, isEvent }) => {
    const smallest = left[0];
    left.splice(isEvent ? 0 : Math.floor(uniform() * left.length), 1);
    return { time, isEvent, hazard: -Math.log(1 - smallest) };
  });
}

/** The number of points, which are in order of time, at or before this time. */
function countUpTo(points: Point[], time: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

function slope(from: Point, to: Point): number {
  return (to.hazard - from.hazard) / (to.time - from.time);
}

/** Joins the points by lines, taking the last of those that share a time. The time is not after the last point. */
function interpolate(points: Point[], time: number): number {
  const next = countUpTo(points, time);
  const from = points[next - 1];
  return from.time === time ? from.hazard : from.hazard + slope(from, points[next]) * (time - from.time);
}

/** Step 5.3, as a cumulative hazard. `corners` is the origin and then the events. */
function logLinearHazard(rows: DrawnRow[], corners: Point[]): (time: number) => number {
  const last = corners[corners.length - 1];

  // A censoring between two events pulls the line down to its own bound. Of tied rows, the first speaks.
  const knots: Point[] = [corners[0]];
  for (const { time, isEvent, hazard } of rows) {
    if (isEvent) knots.push({ time, hazard });
    else if (time > knots[knots.length - 1].time && time < last.time)
      knots.push({ time, hazard: Math.min(interpolate(corners, time), hazard) });
  }

  // The tail is the flattest of the last chord and the lines to the later censorings.
  const previous = corners.filter(({ time }) => time < last.time).pop();
  let tailSlope = previous ? slope(previous, last) : Infinity;
  for (const row of rows) if (row.time > last.time) tailSlope = Math.min(tailSlope, slope(last, row));

  return (time) => (time <= last.time ? interpolate(knots, time) : last.hazard + tailSlope * (time - last.time));
}

function cornersOf(rows: DrawnRow[]): Point[] {
  return [{ time: 0, hazard: 0 }, ...rows.filter(({ isEvent }) => isEvent)];
}

/** Each draw's upper bound, lower bound and log-linear curve at the given times. */
export function twinDraws(data: CensoredSample, times: number[], { draws, seed }: TwinOptions): TwinDraw[] {
  const uniform = seededUniforms(seed);
  const sorted = sortedRows(data);
  return Array.from({ length: draws }, () => {
    const rows = sortAndPermute(sorted, uniform);
    const corners = cornersOf(rows);
    const hazardAt = logLinearHazard(rows, corners);
    return {
      upper: times.map((time) => Math.exp(-corners[countUpTo(corners, time) - 1].hazard)),
      lower: times.map((time) => Math.exp(-(rows[countUpTo(rows, time)]?.hazard ?? Infinity))),
      logLinear: times.map((time) => Math.exp(-hazardAt(time))),
    };
  });
}

/** The sample quantile, interpolated between order statistics. */
export function twinQuantile(values: number[], p: number): number {
  const sorted = [...values].sort(ascending);
  const position = p * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (position % 1) * (above - below);
}

/** The two-sided test of section 2.3, with the maximum taken over time 0, the pooled times and the end time. */
export function twinTwoSampleTest(first: CensoredSample, second: CensoredSample, options: TwinTestOptions): TwinTest {
  const samples = [sortedRows(first), sortedRows(second)];
  const observed = samples.flat().map(({ time }) => time);
  const { draws, seed, level = 0.95, endTime = Math.max(...observed) } = options;
  const time = [...new Set([0, ...observed, endTime])].filter((value) => value <= endTime).sort(ascending);

  const uniform = seededUniforms(seed);
  const differences = Array.from({ length: draws }, () => {
    const [one, two] = samples.map((sorted) => {
      const rows = sortAndPermute(sorted, uniform);
      return logLinearHazard(rows, cornersOf(rows));
    });
    return time.map((value) => Math.exp(-two(value)) - Math.exp(-one(value)));
  });

  const estimate = time.map((_, i) =>
    twinQuantile(
      differences.map((curve) => curve[i]),
      0.5,
    ),
  );
  const distanceTo = (curve: number[]): number =>
    curve.reduce((largest, value, i) => Math.max(largest, Math.abs(value - estimate[i])), 0);
  const distances = differences.map(distanceTo);
  const statistic = distanceTo(time.map(() => 0));
  const asFar = distances.filter((distance) => distance >= statistic).length;
  return { time, estimate, halfWidth: twinQuantile(distances, level), statistic, pValue: (asFar + 1) / (draws + 1) };
}
