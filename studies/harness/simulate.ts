// Simulated data. It comes from the twin's generator, so that it owes nothing to the code under study.
export { seededUniforms } from "../../test/twins/fiducial-curves";

export type Uniforms = () => number;

/** Draws one value. */
export type Distribution = (uniforms: Uniforms) => number;

export function uniform(from: number, to: number): Distribution {
  return (uniforms) => from + (to - from) * uniforms();
}

export function exponential(mean: number): Distribution {
  return (uniforms) => -mean * Math.log(uniforms());
}

export function weibull(shape: number, scale: number): Distribution {
  return (uniforms) => scale * (-Math.log(uniforms())) ** (1 / shape);
}

/** By the transform of Box and Muller (1958). */
export function normal(mean: number, sd: number): Distribution {
  return (uniforms) => mean + sd * Math.sqrt(-2 * Math.log(uniforms())) * Math.cos(2 * Math.PI * uniforms());
}

export const standardNormal: Distribution = normal(0, 1);

export const halfNormal: Distribution = (uniforms) => Math.abs(normal(0, 1)(uniforms));

/** Counts the arrivals of a unit process, so it suits small means. */
export function poisson(mean: number): Distribution {
  const gap = exponential(1);
  return (uniforms) => {
    let count = 0;
    for (let time = gap(uniforms); time < mean; time += gap(uniforms)) count++;
    return count;
  };
}

export function mixture(shareOfFirst: number, first: Distribution, second: Distribution): Distribution {
  return (uniforms) => (uniforms() < shareOfFirst ? first : second)(uniforms);
}

export function sample(distribution: Distribution, size: number, uniforms: Uniforms): number[] {
  return Array.from({ length: size }, () => distribution(uniforms));
}

/** One arm of a trial, with independent censoring. */
export interface Arm {
  failure: Distribution;
  censoring: Distribution;
}

export function censoredSample(arm: Arm, size: number, uniforms: Uniforms): { time: number[]; status: number[] } {
  const failures = sample(arm.failure, size, uniforms);
  const time = failures.map((failure) => Math.min(failure, arm.censoring(uniforms)));
  return { time, status: failures.map((failure, i) => Number(failure === time[i])) };
}

/** The mean of each figure that `trial` gives, over so many runs. A flag counts as 0 or 100, to give a percentage. */
export function averages(runs: number, trial: (run: number) => (number | boolean)[]): number[] {
  const totals: number[] = [];
  for (let run = 0; run < runs; run++)
    for (const [i, value] of trial(run).entries())
      totals[i] = (totals[i] ?? 0) + (typeof value === "boolean" ? 100 * Number(value) : value);
  return totals.map((total) => total / runs);
}

export function holds({ lower, upper }: { lower: number; upper: number }, truth: number): boolean {
  return lower <= truth && truth <= upper;
}

/** As 1 or 0, so that `averages` gives a share and not a percentage. */
export function covers(interval: { lower: number; upper: number }, truth: number): number {
  return Number(holds(interval, truth));
}
