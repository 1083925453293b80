// The fiducial law of a one-way model by its definition, which is affordable for a few wide intervals.
import { normal, seededUniforms } from "../../studies/harness/simulate";
import { determinant } from "./exact-limit";

export const COARSE = {
  y: { lower: [0, 0, 1, 2, 0.5], upper: [1, 1, 2.5, 3, 2] },
  factors: { group: [0, 0, 1, 1, 2] },
};

/** Draws all the normals, and keeps them if some vertex meets every bound. */
export function rejectionDraws({ y, factors }: typeof COARSE, count: number): number[][] {
  const [{ lower, upper }, { group }] = [y, factors];
  const uniforms = seededUniforms(3);
  const draw = () => normal(0, 1)(uniforms);
  const triples = group
    .flatMap((_, a) => group.flatMap((_, b) => group.map((_, c) => [a, b, c])))
    .filter(([a, b, c]) => a < b && b < c);
  const draws: number[][] = [[], [], []];
  while (draws[0].length < count) {
    const levels = group.map(draw);
    const rows = group.map((g) => [1, levels[g], draw()]);
    const vertices: number[][] = [];
    for (const triple of triples) {
      const solve = (j: number, right: number[]) =>
        determinant(triple.map((i, k) => rows[i].map((cell, c) => (c === j ? right[k] : cell))));
      const whole = solve(-1, []);
      const inverse = [0, 1, 2].map((j) =>
        [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ].map((unit) => solve(j, unit) / whole),
      );
      for (let sides = 0; sides < 8; sides++) {
        const [a, b, c] = triple.map((i, k) => (sides & (1 << k) ? upper : lower)[i]);
        const vertex = inverse.map((line) => line[0] * a + line[1] * b + line[2] * c);
        const fits = ([, level, error]: number[], i: number) => {
          const fitted = vertex[0] + level * vertex[1] + error * vertex[2];
          return fitted > lower[i] - 1e-9 && fitted < upper[i] + 1e-9;
        };
        if (rows.every(fits)) vertices.push(vertex);
      }
    }
    if (vertices.length === 0) continue;
    for (const j of [0, 1, 2]) {
      const values = vertices.map((vertex) => vertex[j]);
      const value = (uniforms() < 0.5 ? Math.min : Math.max)(...values);
      draws[j].push(j === 0 ? value : Math.max(...values) < 0 ? value ** 2 : Math.max(value, 0) ** 2);
    }
  }
  return draws;
}
