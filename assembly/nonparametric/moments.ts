/** A variable's mean and central moments. Raw moments would lose the fourth to rounding in a large sample. */
export class Moments {
  mean: f64 = 0;
  second: f64 = 0;
  third: f64 = 0;
  fourth: f64 = 0;

  set(mean: f64, second: f64 = 0, third: f64 = 0, fourth: f64 = 0): Moments {
    this.mean = mean;
    this.second = second;
    this.third = third;
    this.fourth = fourth;
    return this;
  }

  /** Of the beta distribution with this mean, whose shapes add up to `total`. */
  setBeta(mean: f64, complement: f64, total: f64): Moments {
    const product = mean * complement;
    const second = product / (total + 1);
    const third = (2 * second * (complement - mean)) / (total + 2);
    return this.set(mean, second, third, (3 * (product * second + (complement - mean) * third)) / (total + 3));
  }

  /** Adds an independent variable. */
  add(other: Moments): Moments {
    const fourth = this.fourth + 6 * this.second * other.second + other.fourth;
    return this.set(this.mean + other.mean, this.second + other.second, this.third + other.third, fourth);
  }

  /** Multiplies by an independent variable. With means m and n, XY − mn = n(X − m) + X(Y − n). */
  multiply(other: Moments): Moments {
    const m = this.mean;
    const n = other.mean;
    const a2 = this.second;
    const a3 = this.third;
    const a4 = this.fourth;
    const third = n * n * n * a3 + 3 * n * other.second * (2 * m * a2 + a3) + other.third * this.thirdAbout(m);
    const fourth =
      n * n * n * n * a4 +
      6 * n * n * other.second * (m * m * a2 + 2 * m * a3 + a4) +
      4 * n * other.third * (3 * m * m * a2 + 3 * m * a3 + a4) +
      other.fourth * this.fourthAbout(m);
    return this.set(m * n, n * n * a2 + other.second * this.secondAbout(m), third, fourth);
  }

  /** Becomes a mixture, in which the other has this share. */
  blend(other: Moments, share: f64): Moments {
    const rest = 1 - share;
    const own = share * (this.mean - other.mean);
    const theirs = rest * (other.mean - this.mean);
    return this.set(
      this.mean - own,
      rest * this.secondAbout(own) + share * other.secondAbout(theirs),
      rest * this.thirdAbout(own) + share * other.thirdAbout(theirs),
      rest * this.fourthAbout(own) + share * other.fourthAbout(theirs),
    );
  }

  /**
   * From the moments of α to those of S ~ Beta(α, total − α). With c the mean of S, D = S − c and δ = α − Eα,
   * integration by parts gives (total + k)·E Dᵏ⁺¹δʲ = E Dᵏδʲ⁺¹ + k(1 − 2c)·E Dᵏδʲ + k·c(1 − c)·E Dᵏ⁻¹δʲ.
   */
  toBetaMixture(total: f64): Moments {
    const c = min(this.mean / total, 1);
    const tilt = 1 - 2 * c;
    const product = c * (1 - c);
    const d1e1 = this.second / total;
    const d1e2 = this.third / total;
    const d2 = (d1e1 + product) / (total + 1);
    const d2e1 = (d1e2 + tilt * d1e1) / (total + 1);
    const d2e2 = (this.fourth / total + tilt * d1e2 + product * this.second) / (total + 1);
    const d3 = (d2e1 + 2 * tilt * d2) / (total + 2);
    const d3e1 = (d2e2 + 2 * (tilt * d2e1 + product * d1e1)) / (total + 2);
    return this.set(c, d2, d3, (d3e1 + 3 * (tilt * d3 + product * d2)) / (total + 3));
  }

  // The moments about a point that lies `shift` below the mean.
  private secondAbout(shift: f64): f64 {
    return this.second + shift * shift;
  }

  private thirdAbout(shift: f64): f64 {
    return this.third + shift * (3 * this.second + shift * shift);
  }

  private fourthAbout(shift: f64): f64 {
    return this.fourth + shift * (4 * this.third + shift * (6 * this.second + shift * shift));
  }
}

export type MomentColumn = StaticArray<Moments>;

export function momentColumn(rows: i32): MomentColumn {
  const column = new StaticArray<Moments>(rows);
  for (let row = 0; row < rows; row++) column[row] = new Moments();
  return column;
}
