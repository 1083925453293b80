// Regression in which a few responses sit on the wrong rows: candidate permutations, and the probability of each.
import { normaliseLogWeights } from "../numeric/choice";
import { Cholesky } from "../numeric/cholesky";
import { addressOf, addScaled, dot, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { HuberFit } from "./huber";
import { Design, LinearFits } from "./linear";
import { pairByRank } from "./pairing";

/** The rows that are kept have lost rank if some direction has no more than this share of its information left. */
const LEAST_PIVOT: f64 = 1e-10;

/** Refits without the rows that a Huber fit flags, and pairs those rows afresh. */
class Repairer {
  private readonly ordinary: Numbers;
  private readonly ordinaryResiduals: Numbers;
  private readonly flagged: StaticArray<i32>;
  private readonly gram: Matrix;
  private readonly cholesky: Cholesky;

  /** The Huber fit must not have started. */
  constructor(
    readonly design: Design,
    readonly response: Numbers,
    readonly huber: HuberFit,
  ) {
    const columns = design.qr.columns;
    this.ordinary = allocate(columns);
    this.ordinaryResiduals = allocate(response.length);
    this.flagged = new StaticArray<i32>(response.length);
    this.gram = new Matrix(columns, columns);
    this.cholesky = new Cholesky(columns);
    design.qr.solve(response, this.ordinary);
    copyNumbers(huber.residuals, this.ordinaryResiduals);
  }

  /** Changes the identity, at this row of the permutations, unless too little is left to refit. */
  repair(cutoff: f64, permutations: Matrix, row: i32): void {
    const huber = this.huber;
    const columns = this.ordinary.length;
    let count = 0;
    for (let i = 0; i < this.response.length; i++)
      if (abs(huber.residuals[i] - huber.median) > cutoff * huber.deviation) this.flagged[count++] = i;
    const coefficients = allocate(columns);
    if (this.response.length - count <= columns + 1 || !this.refit(count, coefficients)) return;

    const fitted = allocate(count);
    const responses = allocate(count);
    for (let k = 0; k < count; k++) {
      fitted[k] = dot(this.design.matrix.row(this.flagged[k]), addressOf(coefficients), columns);
      responses[k] = this.response[this.flagged[k]];
    }
    const pairing = pairByRank(fitted, responses);
    for (let k = 0; k < count; k++) permutations.set(row, this.flagged[k], this.flagged[pairing[k]]);
  }

  /** In the orthonormal basis the normal equations are the identity, less the flagged rows. */
  private refit(count: i32, coefficients: Numbers): bool {
    const columns = coefficients.length;
    const gram = this.gram.setIdentity();
    const change = allocate(columns);
    const row = coefficients;
    for (let k = 0; k < count; k++) {
      for (let j = 0; j < columns; j++) row[j] = this.huber.basis.get(j, this.flagged[k]);
      for (let j = 0; j < columns; j++) addScaled(gram.row(j), addressOf(row), -row[j], j + 1);
      addScaled(addressOf(change), addressOf(row), -this.ordinaryResiduals[this.flagged[k]], columns);
    }
    if (this.cholesky.factorSkipping(gram, LEAST_PIVOT) < columns) return false;
    this.cholesky.solve(change);
    this.design.qr.backSubstitute(change, coefficients);
    addScaled(addressOf(coefficients), addressOf(this.ordinary), 1, columns);
    return true;
  }
}

/** The identity, and then a permutation for each penalty and cut-off. They may repeat. */
export function searchPermutations(design: Design, response: Numbers, penalties: Numbers, cutoffs: Numbers): Numbers {
  const permutations = new Matrix(1 + penalties.length * cutoffs.length, response.length);
  for (let k = 0; k < permutations.rows; k++) for (let i = 0; i < response.length; i++) permutations.set(k, i, i);
  const huber = new HuberFit(design.qr, response);
  const repairer = new Repairer(design, response, huber);
  huber.fitWithScale();
  const sigma = huber.deviation;
  for (let p = 0; p < penalties.length; p++) {
    huber.fit(0.5 * penalties[p] * sigma);
    for (let c = 0; c < cutoffs.length; c++) repairer.repair(cutoffs[c], permutations, 1 + p * cutoffs.length + c);
  }
  return permutations.values;
}

export function fitPermutations(design: Design, response: Numbers, permutations: Numbers): LinearFits {
  const rows = response.length;
  const fits = new LinearFits(design, permutations.length / rows);
  const paired = allocate(rows);
  for (let k = 0; k < fits.squares.length; k++) {
    let moved = 0;
    for (let i = 0; i < rows; i++) {
      const source = i32(permutations[k * rows + i]);
      paired[i] = response[source];
      moved += i32(source !== i);
    }
    fits.fit(k, paired);
    // Equation 10.
    fits.probabilities[k] = -0.5 * ((fits.degrees() - 1) * Math.log(fits.squares[k]) + moved * Math.log(rows));
  }
  normaliseLogWeights(fits.probabilities);
  return fits;
}

export function linearProbabilities(fits: LinearFits): Numbers {
  return fits.probabilities;
}
