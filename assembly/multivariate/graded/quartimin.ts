// Oblique quartimin rotation by gradient projection (Jennrich 2002).
import { Inverse } from "../../numeric/inverse";
import { addScaled, dot, Matrix, rescale } from "../../numeric/matrix";
import { copyNumbers } from "../../numeric/vector";

const MAX_STEPS = 5000;
const MAX_HALVINGS = 30;
const TOLERANCE: f64 = 1e-6;

export class Quartimin {
  /** Unit rows. The rotated loadings are loadings·axes⁻¹, and the traits' correlations axes·axesᵀ. */
  readonly axes: Matrix;
  readonly rotated: Matrix;
  criterion: f64 = 0;

  private readonly inverse: Inverse;
  /** The criterion's derivative in the rotated loadings. */
  private readonly slopes: Matrix;
  private readonly product: Matrix;
  private readonly downhill: Matrix;
  private readonly before: Matrix;

  constructor(readonly loadings: Matrix) {
    const traits = loadings.columns;
    this.axes = new Matrix(traits, traits);
    this.rotated = new Matrix(loadings.rows, traits);
    this.inverse = new Inverse(traits);
    this.slopes = new Matrix(loadings.rows, traits);
    this.product = new Matrix(traits, traits);
    this.downhill = new Matrix(traits, traits);
    this.before = new Matrix(traits, traits);
  }

  /** From the present axes, which need not have unit length. False if it has not settled. */
  rotate(): bool {
    const cells = this.axes.values.length;
    this.evaluate();
    for (let step = 0, length: f64 = 1; step < MAX_STEPS; step++) {
      const square = this.findDownhill();
      const last = this.criterion;
      if (square < TOLERANCE * TOLERANCE) return true;
      copyNumbers(this.axes.values, this.before.values);
      length *= 2;
      for (let halving = 0; halving < MAX_HALVINGS; halving++, length *= 0.5) {
        copyNumbers(this.before.values, this.axes.values);
        addScaled(this.axes.row(0), this.downhill.row(0), length, cells);
        this.evaluate();
        if (last - this.criterion > 0.5 * square * length) break;
      }
    }
    return false;
  }

  /** A quarter of the sum, within each row, of the products of two different squared loadings. */
  private evaluate(): void {
    const traits = this.axes.rows;
    for (let d = 0; d < traits; d++)
      rescale(this.axes.row(d), 1 / sqrt(dot(this.axes.row(d), this.axes.row(d), traits)), traits);
    this.criterion = Infinity;
    if (!this.inverse.invert(this.axes)) return;
    const rotated = this.rotated.setProduct(this.loadings, this.inverse.matrix);
    for (let j = 0; j < rotated.rows; j++)
      for (let d = 0, squares = dot(rotated.row(j), rotated.row(j), traits); d < traits; d++)
        this.slopes.set(j, d, rotated.get(j, d) * (squares - rotated.get(j, d) * rotated.get(j, d)));
    this.criterion = 0.25 * dot(rotated.row(0), this.slopes.row(0), rotated.values.length);
  }

  /** Less the part that would change the axes' lengths. Returns its squared size. */
  private findDownhill(): f64 {
    const traits = this.axes.rows;
    const downhill = this.downhill;
    downhill.setRowProducts(this.product.setColumnProducts(this.rotated, this.slopes), this.inverse.matrix);
    for (let d = 0; d < traits; d++)
      addScaled(downhill.row(d), this.axes.row(d), -dot(downhill.row(d), this.axes.row(d), traits), traits);
    return dot(downhill.row(0), downhill.row(0), traits * traits);
  }
}
