// y[t] = e[t] + ρ·e[t − 1] (Flury, Hannig and Smith 2026, eqs. 1-2). Its eigenvectors are sines whatever ρ is, with the
// values σ²·h for h = 1 + ρ² + 2ρ·cos(kπ/(d + 1)). Given ρ, σ² is Q/χ² with Q = Σ power/h, so only ρ needs a grid.
import { Grid, LogDensity, tabulateDensity } from "../numeric/grid";
import { GridMixture } from "../numeric/grid-mixture";
import { Progress } from "../numeric/host";
import { addressOf, dot } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Link } from "../numeric/solved";
import { Gamma } from "../special/beta";
import { Distribution } from "../special/distribution";

/** The squared coefficient of each sine, summed over windows that start at these places. */
export function sinePowers(values: Numbers, starts: Numbers, length: i32): Numbers {
  const period = 2 * (length + 1);
  const sines = allocate(period);
  for (let i = 0; i < period; i++) sines[i] = sqrt(4 / f64(period)) * Math.sin((2 * Math.PI * i) / period);
  const wave = allocate(length);
  const powers = allocate(length);
  for (let k = 1; k <= length; k++) {
    for (let j = 0, phase = k; j < length; j++, phase += phase + k < period ? k : k - period) wave[j] = sines[phase];
    for (let i = 0; i < starts.length; i++) {
      const coefficient = dot(addressOf(wave), addressOf(values, i32(starts[i])), length);
      powers[k - 1] += coefficient * coefficient;
    }
  }
  return powers;
}

/** The density of artanh ρ, which notes log Q. */
class CoefficientDensity extends LogDensity {
  private readonly cosines: Numbers;
  private total: f64 = 0;

  constructor(
    readonly powers: Numbers,
    readonly windows: f64,
  ) {
    super(1);
    this.cosines = allocate(powers.length);
    for (let k = 0; k < powers.length; k++) {
      this.cosines[k] = Math.cos((Math.PI * (k + 1)) / (powers.length + 1));
      this.total += powers[k];
    }
  }

  at(v: f64): f64 {
    const powers = this.powers;
    const cosines = this.cosines;
    const rho = Math.tanh(v);
    let logs: f64 = 0;
    let q: f64 = 0;
    let mean: f64 = 0;
    for (let k = 0; k < powers.length; k++) {
      const h = 1 + rho * (rho + 2 * cosines[k]);
      logs += Math.log(h);
      q += powers[k] / this.total / h;
      mean += (powers[k] / this.total / h) * cosines[k];
    }
    // The Jacobian is (1 − ρ²)/(1 + ρ²) times the spread of cos/h, with the powers for weights.
    let variance: f64 = 0;
    for (let k = 0; k < powers.length; k++) {
      const gap = cosines[k] / (1 + rho * (rho + 2 * cosines[k])) - mean;
      variance += (powers[k] / this.total) * gap * gap;
    }
    this.notes[0] = Math.log(q) + Math.log(this.total);
    const logJacobian = 0.5 * Math.log(variance) - Math.log1p(rho * rho) - 4 * Math.log(Math.cosh(v));
    return logJacobian - 0.5 * this.windows * (logs + powers.length * Math.log(q));
  }
}

export function fitMovingAverage(powers: Numbers, windows: f64): Grid {
  const density = new CoefficientDensity(powers, windows);
  // A short series can have two peaks, so the search starts from the best of a scan.
  let start: f64 = 0;
  for (let v: f64 = -4, top = -Infinity; v <= 4; v += 0.25) {
    const height = density.at(v);
    if (height > top) start = v;
    top = max(top, height);
  }
  return tabulateDensity(density, start, 0.25);
}

class Coefficient extends Distribution {
  constructor(readonly grid: Grid) {
    super();
  }

  evaluate(x: f64, _y: f64): void {
    this.setTail(this.grid.tail(Math.atanh(x), 1, false), false);
  }

  quantile(p: f64, upperTail: bool): f64 {
    return Math.tanh(this.grid.quantile(p, upperTail));
  }
}

class Variance extends GridMixture {
  private readonly gamma: Gamma;

  constructor(
    grid: Grid,
    readonly count: f64,
  ) {
    super(Link.Log, grid);
    this.gamma = new Gamma(0.5 * count);
  }

  evaluateGiven(x: f64, _y: f64): void {
    this.follow(this.gamma, (0.5 * Math.exp(this.grid.notes[0])) / x, false);
  }

  typicalGiven(z: f64): f64 {
    return this.grid.notes[0] - Math.log(this.count) + z * sqrt(2 / this.count);
  }
}

export function movingAverageCoefficient(grid: Grid): Distribution {
  return new Coefficient(grid);
}

/** `count` is the number of values in all the windows. */
export function movingAverageVariance(grid: Grid, count: f64): Distribution {
  return new Variance(grid, count);
}

export function movingAverageMeans(grid: Grid, count: f64): Numbers {
  const means = allocate(2);
  for (let i = 0; i < grid.nodes.length; i++) {
    grid.moveToNode(i);
    means[0] += grid.weights[i] * Math.tanh(grid.point);
    means[1] += (grid.weights[i] * Math.exp(grid.notes[0])) / (count - 2);
  }
  return means;
}

/** Independent draws of the coefficient, and then the variances that go with them. */
export function movingAverageDraws(grid: Grid, count: f64, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const columns = allocate(2 * draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    columns[i] = Math.tanh(grid.draw(random));
    columns[draws + i] = (0.5 * Math.exp(grid.notes[0])) / random.gamma(0.5 * count);
  }
  return columns;
}
