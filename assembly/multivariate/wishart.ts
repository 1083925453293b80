// The inverse Wishart law, which is the fiducial law of an unrestricted factor (Shi 2015, eq. 3.19).
import { Cholesky } from "../numeric/cholesky";
import { Progress } from "../numeric/host";
import { addScaled, Matrix, rescale } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { CovarianceDraws } from "./covariance-draws";

/**
 * Turns the first `size` rows of Lᵀ, where L·Lᵀ is the sample's covariance, into those of Aᵀ, where A·Aᵀ is a draw.
 * That is √n·T⁻¹·Lᵀ, with T the triangle of Bartlett (1933).
 */
export function drawInverseWishart(random: Random, transposed: Matrix, size: i32, degrees: f64): void {
  const root = sqrt(degrees);
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) addScaled(transposed.row(i), transposed.row(k), random.normal() / root, size);
    rescale(transposed.row(i), root / sqrt(2 * random.gamma(0.5 * (degrees - i))), size);
  }
}

export function sampleInverseWishart(draws: CovarianceDraws, onProgress: i32): void {
  const size = draws.sample.size;
  const progress = new Progress(onProgress, draws.draws);
  const root = new Cholesky(size);
  const transposed = new Matrix(size, size);
  const factor = new Matrix(size, size);
  root.factor(draws.sample.correlation);
  for (let i = 0; i < draws.draws; i++) {
    progress.reach(i);
    drawInverseWishart(draws.random, transposed.setTranspose(root.lower), size, draws.sample.degrees);
    draws.record(i, factor.setTranspose(transposed));
  }
}
