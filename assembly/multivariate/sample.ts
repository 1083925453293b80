// What the covariance methods need of the data: each column's centre and scale, and the correlations.
import { Cholesky } from "../numeric/cholesky";
import { Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";

/** A variable of which the others leave less than this share of the variance depends on them. */
export const SINGULAR: f64 = 1e-10;

/** Subtracts each column's mean, and returns the means. */
export function centreColumns(data: Matrix): Numbers {
  const means = allocate(data.columns);
  const shift = allocate(data.columns);
  // The second pass removes the rounding of the first.
  for (let pass = 0; pass < 2; pass++) {
    for (let j = 0; j < data.columns; j++) shift[j] = 0;
    for (let i = 0; i < data.rows; i++) for (let j = 0; j < data.columns; j++) shift[j] += data.get(i, j);
    for (let j = 0; j < data.columns; j++) means[j] += shift[j] /= data.rows;
    subtractFromRows(data, shift);
  }
  return means;
}

function subtractFromRows(data: Matrix, values: Numbers): Numbers {
  for (let i = 0; i < data.rows; i++) for (let j = 0; j < data.columns; j++) data.set(i, j, data.get(i, j) - values[j]);
  return values;
}

export class Sample {
  readonly size: i32;
  readonly count: f64;
  /** One fewer than the rows, unless the mean is known. */
  readonly degrees: f64;
  readonly centre: Numbers;
  /** Standard deviations, and 0 for a column that varies only by rounding. */
  readonly scales: Numbers;
  readonly correlation: Matrix;

  /** The mean is empty if unknown. The data are overwritten. */
  constructor(data: Matrix, mean: Numbers) {
    const size = data.columns;
    const degrees = f64(data.rows - i32(mean.length === 0));
    const centre = mean.length === 0 ? centreColumns(data) : subtractFromRows(data, mean);
    const products = new Matrix(size, size).setColumnProducts(data, data);
    const scales = allocate(size);
    for (let j = 0; j < size; j++) {
      const scale = sqrt(products.get(j, j) / degrees);
      scales[j] = scale > 1e-14 * abs(centre[j]) && scale > 1e-120 ? scale : 0;
      for (let k = 0; k <= j; k++) products.set(j, k, k === j ? 1 : products.get(j, k) / degrees / scale / scales[k]);
    }
    this.size = size;
    this.count = data.rows;
    this.degrees = degrees;
    this.centre = centre;
    this.scales = scales;
    this.correlation = products.mirrorLower();
  }

  greatestScale(): f64 {
    let greatest: f64 = 0;
    for (let j = 0; j < this.size; j++) greatest = max(greatest, this.scales[j]);
    return greatest;
  }
}

export function sampleOf(values: Numbers, columns: i32, mean: Numbers): Sample {
  return new Sample(new Matrix(values.length / columns, columns, values), mean);
}

export function sampleCentre(sample: Sample): Numbers {
  return sample.centre;
}

export function sampleScales(sample: Sample): Numbers {
  return sample.scales;
}

/** The first column that depends on earlier ones, or −1. With few rows some must, so only pairs are looked at. */
export function dependentColumn(sample: Sample): i32 {
  const correlation = sample.correlation;
  if (sample.degrees >= sample.size) {
    const root = new Cholesky(sample.size);
    root.factor(correlation, SINGULAR);
    return root.failedRow;
  }
  for (let j = 0; j < sample.size; j++)
    for (let k = 0; k < j; k++) if (1 - correlation.get(j, k) * correlation.get(j, k) <= SINGULAR) return j;
  return -1;
}
