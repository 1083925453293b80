// A set of particles is a matrix with a row for each. Chains and resampling both leave copies side by side.
import { Box } from "../numeric/box";
import { Cholesky } from "../numeric/cholesky";
import { Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";

export function particlesOf(values: Numbers, size: i32): Matrix {
  return new Matrix(values.length / size, size, values);
}

export function repeatsLast(particles: Matrix, row: i32): bool {
  if (row === 0) return false;
  for (let j = 0; j < particles.columns; j++) if (particles.get(row, j) !== particles.get(row - 1, j)) return false;
  return true;
}

export function countDistinct(values: Numbers, size: i32): i32 {
  const particles = particlesOf(values, size);
  let count = 0;
  for (let i = 0; i < particles.rows; i++) count += i32(!repeatsLast(particles, i));
  return count;
}

/** Each natural parameter's draws together. */
export function naturalColumns(values: Numbers, lower: Numbers, upper: Numbers): Numbers {
  const particles = particlesOf(values, lower.length);
  const columns = new Matrix(particles.columns, particles.rows).setTranspose(particles).values;
  return new Box(lower, upper).columnsToNatural(columns, particles.rows);
}

/** Each free parameter's mean, and then its variance. */
export function particleMoments(values: Numbers, size: i32): Numbers {
  const particles = particlesOf(values, size);
  const moments = allocate(2 * size);
  for (let j = 0; j < size; j++) {
    let sum: f64 = 0;
    let squares: f64 = 0;
    for (let i = 0; i < particles.rows; i++) {
      const gap = particles.get(i, j) - particles.get(0, j);
      sum += gap;
      squares += gap * gap;
    }
    moments[j] = particles.get(0, j) + sum / particles.rows;
    moments[size + j] = max(squares - (sum * sum) / particles.rows, 0) / particles.rows;
  }
  return moments;
}

/** log √det of each matrix, given as its lower triangle. */
export function logVolumes(triangles: Numbers, size: i32): Numbers {
  const gram = new Matrix(size, size);
  const root = new Cholesky(size);
  const volumes = allocate(triangles.length / ((size * (size + 1)) / 2));
  for (let i = 0, at = 0; i < volumes.length; i++) {
    for (let j = 0; j < size; j++) for (let k = 0; k <= j; k++) gram.set(j, k, triangles[at++]);
    volumes[i] = root.factor(gram) ? 0.5 * root.logDeterminant() : -Infinity;
  }
  return volumes;
}
