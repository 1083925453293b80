// Excesses y = σ·(e^(γE) − 1)/γ over a known threshold, with E standard exponential (Lai, Hannig and Lee 2021, section 5).

import { meanOf } from "../numeric/arrays";
import { Box } from "../numeric/box";
import { bend } from "../numeric/logs";
import { allocate, Numbers } from "../numeric/scratch";
import { BuiltIn } from "./built-in";

class ParetoTail extends BuiltIn {
  /** log(1 + γy/σ), from the last likelihood. */
  private readonly logs: Numbers;

  constructor(
    box: Box,
    readonly excesses: Numbers,
  ) {
    super(box);
    this.logs = allocate(excesses.length);
  }

  logLikelihood(): f64 {
    const excesses = this.excesses;
    const shape = this.natural[0];
    const scale = this.natural[1];
    const logScales = excesses.length * Math.log(scale);
    let sum: f64 = 0;
    for (let i = 0; i < excesses.length; i++) {
      const t = shape * (excesses[i] / scale);
      if (t <= -1) return -Infinity;
      this.logs[i] = Math.log1p(t);
      sum += shape === 0 ? excesses[i] / scale : this.logs[i];
    }
    return -logScales - (shape === 0 ? sum : sum + sum / shape);
  }

  fillGram(_free: Numbers): void {
    const shape = this.natural[0];
    const slope = this.box.slope(0, shape);
    let shapeSquares: f64 = 0;
    let products: f64 = 0;
    let scaleSquares: f64 = 0;
    for (let i = 0; i < this.excesses.length; i++) {
      const y = this.excesses[i];
      const scaled = y / this.natural[1];
      const inShape = slope * y * (scaled * bend(shape * scaled, this.logs[i]));
      shapeSquares += inShape * inShape;
      products += inShape * y;
      scaleSquares += y * y;
    }
    this.gram.set(0, 0, shapeSquares);
    this.gram.set(1, 0, products);
    this.gram.set(1, 1, scaleSquares);
  }

  guess(): Numbers {
    return [0.1, meanOf(this.excesses)];
  }
}

export function paretoTail(lower: Numbers, upper: Numbers, excesses: Numbers): BuiltIn {
  return new ParetoTail(new Box(lower, upper), excesses);
}

/** From draws of the shape and then the scale: the value exceeded by this share of the excesses. */
export function paretoQuantiles(columns: Numbers, threshold: f64, share: f64): Numbers {
  const draws = columns.length / 2;
  const depth = -Math.log(share);
  const quantiles = allocate(draws);
  for (let i = 0; i < draws; i++) {
    const shape = columns[i];
    quantiles[i] = threshold + columns[draws + i] * (shape === 0 ? depth : Math.expm1(shape * depth) / shape);
  }
  return quantiles;
}
