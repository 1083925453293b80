// Layouts of rows, and responses simulated on them.

import { normal, sample, type Uniforms } from "../../studies/harness/simulate";
import type { Layout } from "./exact-limit";

export type Factors = Layout["factors"];

export function groupsOf(sizes: number[]): number[] {
  return sizes.flatMap((size, group) => Array<number>(size).fill(group));
}

/** Each inner array has the sizes of one group's subgroups. */
export function nested(sizes: number[][]): Factors {
  const group = groupsOf(sizes.map((each) => each.reduce((sum, size) => sum + size)));
  return { group, subgroup: groupsOf(sizes.flat()) };
}

export function crossed(rows: number, columns: number, replicates: number): Factors {
  const cell = groupsOf(Array<number>(rows * columns).fill(replicates));
  return { row: cell.map((each) => Math.floor(each / columns)), column: cell.map((each) => each % columns), cell };
}

/** With mean 0. The last variance is that of the errors. */
export function simulate(factors: Factors, variances: number[], uniforms: Uniforms): Layout {
  const columns = Object.values(factors);
  const effects = [...columns, [...columns[0].keys()]].map((levels, e) => {
    const values = sample(normal(0, Math.sqrt(variances[e])), Math.max(...levels) + 1, uniforms);
    return levels.map((level) => values[level]);
  });
  return { y: columns[0].map((_, i) => effects.reduce((sum, effect) => sum + effect[i], 0)), factors };
}

export interface Pairing {
  subjects: number;
  replicates: number;
  /** Of the two methods' subject effects. The errors have variance 1. */
  variance: number;
  covariance: number;
  bias: number;
}

export function pairedReadings(setting: Pairing, uniforms: Uniforms): [number[][], number[][]] {
  const { subjects, replicates, variance, covariance, bias } = setting;
  const common = sample(normal(0, Math.sqrt(covariance)), subjects, uniforms);
  const method = (mean: number): number[][] =>
    common.map((effect) => {
      const own = normal(mean + effect, Math.sqrt(variance - covariance))(uniforms);
      return sample(normal(own, 1), replicates, uniforms);
    });
  return [method(bias), method(0)];
}
