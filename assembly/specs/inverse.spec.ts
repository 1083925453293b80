import { Inverse } from "../numeric/inverse";
import { Matrix } from "../numeric/matrix";
import { expectClose } from "./close";

describe("Inverse", () => {
  it("inverts a matrix whose rows must be exchanged", () => {
    const inverse = new Inverse(3);
    expect(inverse.invert(new Matrix(3, 3, [0, 1, 4, 1, 2, 3, 10, 12, 0]))).toBe(true);
    const expected: StaticArray<f64> = [18, -24, 2.5, -15, 20, -2, 4, -5, 0.5];
    for (let i = 0; i < 9; i++) expectClose(inverse.matrix.values[i], expected[i], 1e-13, 0);
    expectClose(inverse.logDeterminant, Math.LN2, 1e-13, 0);
  });

  it("refuses a singular matrix", () => {
    expect(new Inverse(2).invert(new Matrix(2, 2, [1, 2, 2, 4]))).toBe(false);
  });
});
