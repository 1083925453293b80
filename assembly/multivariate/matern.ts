// A field with Matérn covariance (Flury, Hannig and Smith 2026, eq. 3).
import { Box } from "../numeric/box";
import { addScaled, clear, Matrix } from "../numeric/matrix";
import { Numbers } from "../numeric/scratch";
import { GaussianModel } from "./gaussian";
import { MaternCorrelation } from "./matern-correlation";

/** The smoothness comes next, unless it is known, and a constant mean last, unless it is 0. */
const VARIANCE = 0;
const RANGE = 1;

class MaternField extends GaussianModel {
  private readonly kernel: MaternCorrelation = new MaternCorrelation();
  /** The correlations and their derivatives in the log of the range and in the smoothness. */
  private readonly parts: Matrix[];
  private readonly meanIndex: i32;
  private nearest: f64 = Infinity;

  /** `smoothness` is 0 if unknown. */
  constructor(
    box: Box,
    data: Matrix,
    isSymmetricRoot: bool,
    readonly squaredDistances: Matrix,
    readonly smoothness: f64,
  ) {
    super(box, data, isSymmetricRoot);
    const size = data.columns;
    this.parts = [new Matrix(size, size).setIdentity(), new Matrix(size, size), new Matrix(size, size)];
    this.meanIndex = smoothness > 0 ? 2 : 3;
    for (let i = 0; i < size; i++)
      for (let j = 0; j < i; j++) this.nearest = min(this.nearest, squaredDistances.get(i, j));
  }

  fillMoments(): bool {
    const natural = this.natural;
    const kernel = this.kernel;
    const scale = 1 / (natural[RANGE] * natural[RANGE]);
    if (!kernel.prepare(this.smoothness > 0 ? this.smoothness : natural[2], scale * this.nearest)) return false;
    for (let i = 0; i < this.mean.length; i++)
      for (let j = 0; j < i; j++) {
        kernel.evaluate(scale * this.squaredDistances.get(i, j));
        this.parts[0].set(i, j, kernel.value);
        this.parts[1].set(i, j, kernel.byLogRange);
        this.parts[2].set(i, j, kernel.bySmoothness);
      }
    this.setMoments(this.meanIndex < this.size ? natural[this.meanIndex] : 0, 0, natural[VARIANCE]);
    return true;
  }

  fillSlopes(index: i32, _free: f64): void {
    // The free variance and range are logs.
    const slope = index > RANGE ? this.box.slope(index, this.natural[index]) : 1;
    if (index === this.meanIndex) this.setMoments(slope, 0, 0);
    else this.setMoments(0, index, slope * this.natural[VARIANCE]);
  }

  private setMoments(mean: f64, part: i32, factor: f64): void {
    const entries = this.covariance.values.length;
    this.mean.fill(mean);
    clear(this.covariance.row(0), entries);
    addScaled(this.covariance.row(0), this.parts[part].mirrorLower().row(0), factor, entries);
  }
}

export function maternModel(
  lower: Numbers,
  upper: Numbers,
  values: Numbers,
  columns: i32,
  isSymmetricRoot: bool,
  squaredDistances: Numbers,
  smoothness: f64,
): GaussianModel {
  const data = new Matrix(values.length / columns, columns, values);
  const distances = new Matrix(columns, columns, squaredDistances);
  return new MaternField(new Box(lower, upper), data, isSymmetricRoot, distances, smoothness);
}

/** Between every two sites. */
export function squaredDistances(coordinates: Numbers, sites: i32): Numbers {
  const places = new Matrix(sites, coordinates.length / sites, coordinates);
  const squares = new Matrix(sites, sites);
  for (let i = 0; i < sites; i++)
    for (let j = 0; j < i; j++)
      for (let k = 0; k < places.columns; k++) {
        const gap = places.get(i, k) - places.get(j, k);
        squares.set(i, j, squares.get(i, j) + gap * gap);
      }
  return squares.mirrorLower().values;
}
