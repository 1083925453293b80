// The periodic orthonormal wavelet transform. Coefficient 0 is the scaling one, and node k has children 2k and 2k + 1.
//   smooth[k] = Σ h[j]·c[2k + j]        detail[k] = Σ (−1)ʲ·h[j]·c[2k + 1 − j]
import { addressOf } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers, linePair, loadPair, storePair } from "../numeric/vector";

export function waveletTransform(signal: Numbers, taps: Numbers): Numbers {
  const coefficients = allocate(signal.length);
  const level = allocate(signal.length);
  copyNumbers(signal, coefficients);
  for (let size = signal.length; size > 1; size >>= 1) {
    copyNumbers(coefficients, level, size);
    for (let k = 0; k < size >> 1; k++) {
      let smooth: f64 = 0;
      let detail: f64 = 0;
      for (let j = 0; j < taps.length; j++) {
        smooth += taps[j] * level[(2 * k + j) & (size - 1)];
        detail += (j & 1 ? -taps[j] : taps[j]) * level[(2 * k + 1 - j) & (size - 1)];
      }
      coefficients[k] = smooth;
      coefficients[(size >> 1) + k] = detail;
    }
  }
  return coefficients;
}

/** The inverse, for coefficients of which most are 0. */
export class InverseTransform {
  /** With room for the whole vectors that a short level writes. */
  readonly signal: Numbers;
  /** The level before, led by as much of its own end as the filter reaches back. */
  private readonly padded: Numbers;

  constructor(
    readonly taps: Numbers,
    readonly length: i32,
  ) {
    this.signal = allocate(length + 8);
    this.padded = allocate((length >> 1) + taps.length + 4);
  }

  /** The nodes ascend from 0, and each has a value. */
  apply(nodes: Indices, values: Numbers, count: i32): Numbers {
    const signal = this.signal;
    const taps = this.taps;
    signal[0] = values[0];
    for (let size = 1, next = 1; size < this.length; size *= 2) {
      this.refine(size);
      for (; next < count && nodes[next] < 2 * size; next++) {
        const last = 2 * (nodes[next] - size) + 1;
        for (let j = 0; j < taps.length; j += 2) {
          const at = (last - j - 1) & (2 * size - 1);
          signal[at] -= taps[j + 1] * values[next];
          signal[at + 1] += taps[j] * values[next];
        }
      }
    }
    return signal;
  }

  /** Doubles the smooth part, eight values at a time. */
  private refine(size: i32): void {
    const taps = this.taps;
    const signal = this.signal;
    const padded = this.padded;
    const reach = taps.length >> 1;
    for (let i = 0; i < reach; i++) padded[i] = signal[(i - reach) & (size - 1)];
    copyNumbers(signal, padded, size, reach);
    for (let i = 0; i < size; i += 4) {
      let first = f64x2.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let j = 0, source = addressOf(padded, reach + i); j < 2 * reach; j += 2, source -= 8) {
        const pair = loadPair(taps, j);
        first = linePair(first, pair, v128.load64_splat(source));
        second = linePair(second, pair, v128.load64_splat(source, 8));
        third = linePair(third, pair, v128.load64_splat(source, 16));
        fourth = linePair(fourth, pair, v128.load64_splat(source, 24));
      }
      storePair(signal, 2 * i, first);
      storePair(signal, 2 * i + 2, second);
      storePair(signal, 2 * i + 4, third);
      storePair(signal, 2 * i + 6, fourth);
    }
  }
}
