// The simulated data of Lai, Hannig and Lee (2021), section 4.
import { type Distribution, mixture, normal, sample, type Uniforms } from "../harness/simulate";

const standard = normal(0, 1);

/** Covariates with unit variance and correlation 0.1, then the response. The first three slopes are 1, the rest 0. */
export function cauchyRows(count: number, covariates: number, uniforms: Uniforms): number[][] {
  return Array.from({ length: count }, () => {
    const common = Math.sqrt(0.1) * standard(uniforms);
    const x = sample(standard, covariates, uniforms).map((own) => common + Math.sqrt(0.9) * own);
    return [...x, x.slice(0, 3).reduce((sum, value) => sum + value, Math.tan(Math.PI * uniforms()))];
  });
}

export const twoNormals: Distribution = mixture(0.6, normal(-1, 1), normal(1, 1));

/** With unit scale. */
export function pareto(shape: number): Distribution {
  return (uniforms) => (uniforms() ** -shape - 1) / shape;
}

/** Each row goes to the next shard in turn. */
export function deal<Row>(rows: Row[], shards: number): Row[][] {
  return Array.from({ length: shards }, (_, shard) => rows.filter((_row, i) => i % shards === shard));
}
