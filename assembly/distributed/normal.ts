// y = μ + σZ. The shard's mean and sum of squares say all that it can.

import { meanOf, squaresAbout } from "../numeric/arrays";
import { Box } from "../numeric/box";
import { Numbers } from "../numeric/scratch";
import { BuiltIn } from "./built-in";

class NormalSample extends BuiltIn {
  constructor(
    box: Box,
    readonly count: f64,
    readonly mean: f64,
    readonly squares: f64,
  ) {
    super(box);
  }

  logLikelihood(): f64 {
    const sd = this.natural[1];
    const gap = (this.mean - this.natural[0]) / sd;
    return -this.count * Math.log(sd) - 0.5 * (this.squares / sd / sd + this.count * gap * gap);
  }

  /** A row of the gradient is (1, y − μ). */
  fillGram(_free: Numbers): void {
    const gap = this.mean - this.natural[0];
    this.gram.set(0, 0, this.count);
    this.gram.set(1, 0, this.count * gap);
    this.gram.set(1, 1, this.squares + this.count * gap * gap);
  }

  logJacobian(_free: Numbers): f64 {
    return 0;
  }

  guess(): Numbers {
    return [this.mean, sqrt(this.squares / this.count)];
  }
}

export function normalSample(lower: Numbers, upper: Numbers, values: Numbers): BuiltIn {
  const mean = meanOf(values);
  return new NormalSample(new Box(lower, upper), values.length, mean, squaresAbout(values, mean));
}
