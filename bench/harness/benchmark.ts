// A benchmark file is bench/NAME.ts, and exports `benchmarks`, a list of `Benchmark`.
import { Skipped, unlessSkipped } from "../../studies/harness/command";
import { formatNumber, formatTime } from "./format";

export interface Benchmark {
  name: string;
  /** Builds its inputs here, so that a benchmark that is filtered out costs nothing. It may throw `Skipped`. */
  run(): Line[] | Promise<Line[]>;
}

/** One measurement, or the reason why there is none. */
export type Line = { ours: string; against: string; peer: string; result: string; targets: Verdict[] } | Skipped;

export interface Verdict {
  target: string;
  met: boolean;
}

export interface Peer {
  name: string;
  /** Milliseconds for the same work as ours. It may throw `Skipped`. */
  time(): number;
  /** How many times quicker ours should be. */
  targets?: number[];
}

/** Sets our time, in milliseconds, against each peer's. */
export function race(ours: number, peers: Peer[]): Line[] {
  return peers.map(({ name, time, targets = [] }) => {
    const peer = unlessSkipped(time);
    if (peer instanceof Skipped) return new Skipped(`${name}: ${peer.message}; ours took ${formatTime(ours)}`);
    const ratio = peer / ours;
    return {
      ours: formatTime(ours),
      against: name,
      peer: formatTime(peer),
      result: ratio >= 1 ? `${formatNumber(ratio)}× quicker` : `${formatNumber(1 / ratio)}× slower`,
      targets: targets.map((target) => ({ target: `${target}×`, met: ratio >= target })),
    };
  });
}

/** Sets our time against a smaller job's, which it should exceed by no more than a factor. */
export function multipleOf(ours: number, against: string, base: number, limit?: number): Line {
  return {
    ours: formatTime(ours),
    against,
    peer: formatTime(base),
    result: `${formatNumber(ours / base)}× as long`,
    targets: limit === undefined ? [] : [{ target: `at most ${limit}×`, met: ours <= limit * base }],
  };
}

/** Sets a time or a size against a baseline, which it should exceed by no more than an amount. */
export function excessOver(ours: number, against: string, base: number, unit: "ms" | "MB", limit?: number): Line {
  const amount = (value: number): string => `${formatNumber(value)} ${unit}`;
  return {
    ours: amount(ours),
    against,
    peer: amount(base),
    result: `${amount(ours - base)} more`,
    targets: limit === undefined ? [] : [{ target: `at most ${limit} ${unit}`, met: ours - base <= limit }],
  };
}
