import { addressOf, addScaled, clear, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Numbers } from "../numeric/scratch";
import { weightedDot } from "./products";
import { Factors } from "./tensor-factors";
import { TensorLasso } from "./tensor-lasso";
import { TruncatedInverse } from "./truncated-inverse";

const CUTOFF = 0.05;

/** The truncated Newton step that debiases the factors' elements that are not 0: Du (2024), (3.4). */
export class TensorStep {
  /** Each element's index among those that are not 0, or −1. */
  private readonly indices: Indices;
  private readonly jacobian: Matrix;
  private readonly inverse: TruncatedInverse;

  constructor(
    readonly solver: TensorLasso,
    rank: i32,
  ) {
    const most = rank * solver.shape.side;
    this.indices = new StaticArray<i32>(most);
    this.jacobian = new Matrix(most, solver.x.columns);
    this.inverse = new TruncatedInverse(most);
  }

  /** Returns the number of directions in which it moved. */
  take(factors: Factors, y: Numbers): i32 {
    const elements = factors.vectors.values;
    const count = factors.live * factors.shape.side;
    let size = 0;
    for (let at = 0; at < count; at++) this.indices[at] = elements[at] === 0 ? -1 : size++;

    const jacobian = this.jacobian;
    const weights = this.solver.weights;
    const residuals = this.solver.fillResiduals(factors, y);
    if (weights) for (let i = 0; i < y.length; i++) residuals[i] *= weights[i];
    const hessian = this.inverse.begin(size);
    clear(jacobian.row(0), size * y.length);
    for (let r = 0; r < factors.live; r++)
      for (let cell = 0; cell < factors.shape.cells; cell++)
        if (factors.product(r, cell) !== 0) this.addCell(factors, r, cell, hessian);
    for (let j = 0; j < size; j++) {
      const row = jacobian.row(j);
      this.inverse.vector[j] = dot(row, addressOf(residuals), y.length);
      for (let k = 0; k <= j; k++) {
        const other = jacobian.row(k);
        const product = weights ? weightedDot(row, other, addressOf(weights), y.length) : dot(row, other, y.length);
        hessian.set(j, k, hessian.get(j, k) + product);
      }
    }
    const rank = this.inverse.solve(CUTOFF);
    for (let at = 0; at < count; at++) if (this.indices[at] >= 0) elements[at] += this.inverse.vector[this.indices[at]];
    return rank;
  }

  /** One cell's share of the first derivatives, and of the second, which join elements of different modes. */
  private addCell(factors: Factors, component: i32, cell: i32, hessian: Matrix): void {
    const shape = factors.shape;
    const x = this.solver.x;
    const score = dot(x.row(cell), addressOf(this.solver.residuals), x.columns);
    for (let mode = 0; mode < shape.modes; mode++) {
      const j = this.indices[component * shape.side + shape.place(cell, mode)];
      addScaled(this.jacobian.row(j), x.row(cell), factors.product(component, cell, mode), x.columns);
      for (let other = 0; other < mode; other++) {
        const k = this.indices[component * shape.side + shape.place(cell, other)];
        hessian.set(j, k, hessian.get(j, k) - score * factors.product(component, cell, mode, other));
      }
    }
  }
}
