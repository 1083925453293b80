// The fiducial law of two variance components (E 2009, eq. 2.22). Write the variances at the two ends of the spectrum
// as s·t and s·(1 − t). Given t, s is S/χ², so only v = logit t needs a grid. Either component may be negative.
import { Grid, tabulateDensity } from "../numeric/grid";
import { GridMixture } from "../numeric/grid-mixture";
import { Progress } from "../numeric/host";
import { logistic } from "../numeric/logs";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Link } from "../numeric/solved";
import { Gamma } from "../special/beta";
import { Distribution } from "../special/distribution";
import { ScannedDensity } from "./scanned-density";
import { Spectrum } from "./spectrum";

/** Notes log S. */
class ShareDensity extends ScannedDensity {
  constructor(
    readonly spectrum: Spectrum,
    readonly degrees: f64,
  ) {
    super(1);
  }

  at(v: f64): f64 {
    if (abs(v) > 300) return -Infinity;
    const spectrum = this.spectrum;
    const eigenvalues = spectrum.eigenvalues;
    const top = eigenvalues[0];
    const bottom = eigenvalues[spectrum.last];
    const t = logistic(v);
    const rest = logistic(-v);
    let total: f64 = 0;
    let logDeterminant: f64 = 0;
    // The Jacobian is Σ (λᵢ − λⱼ)·aᵢ·aⱼ over i < j, by running sums.
    let jacobian: f64 = 0;
    let earlier: f64 = 0;
    let leverage: f64 = 0;
    for (let i = 0; i <= spectrum.last; i++) {
      const variance = ((eigenvalues[i] - bottom) * t + (top - eigenvalues[i]) * rest) / (top - bottom);
      const scaled = spectrum.squares[i] / variance;
      const a = scaled / spectrum.degrees[i];
      if (i > 0) leverage += ((eigenvalues[i - 1] - eigenvalues[i]) / top) * earlier;
      jacobian += a * leverage;
      earlier += a;
      total += scaled;
      logDeterminant += spectrum.degrees[i] * Math.log(variance);
    }
    this.notes[0] = Math.log(total);
    // The constant keeps the height as large as the terms, by which the grid judges their rounding.
    const log = Math.log(jacobian * t * rest) - 0.5 * (this.degrees * this.notes[0] + logDeterminant);
    return log + 0.5 * this.degrees * (Math.log(spectrum.totalSquares) - 1);
  }
}

export class Components {
  constructor(
    readonly spectrum: Spectrum,
    readonly grid: Grid,
    readonly degrees: f64,
  ) {}

  /** A component over s. */
  share(isBetween: bool, v: f64): f64 {
    const top = this.spectrum.eigenvalues[0];
    const bottom = this.spectrum.eigenvalues[this.spectrum.last];
    return (isBetween ? Math.tanh(0.5 * v) : top / (1 + Math.exp(v)) - bottom / (1 + Math.exp(-v))) / (top - bottom);
  }

  intraclass(v: f64): f64 {
    const between = max(this.share(true, v), 0);
    return between / (between + max(this.share(false, v), 0));
  }

  /** S/2 at the grid's present point, in the data's units. It is s times a gamma variate. */
  halfSquares(): f64 {
    const unit = this.spectrum.strata.table.unit;
    return 0.5 * Math.exp(this.grid.notes[0]) * unit * unit;
  }
}

/** A component, with its negative values moved to 0. */
class Variance extends GridMixture {
  private readonly gamma: Gamma;

  constructor(
    readonly fit: Components,
    readonly isBetween: bool,
  ) {
    super(Link.Log, fit.grid);
    this.gamma = new Gamma(0.5 * fit.degrees);
    this.mayKink = true;
  }

  evaluateGiven(x: f64, _y: f64): void {
    const share = this.fit.share(this.isBetween, this.grid.point);
    if (share > 0) this.follow(this.gamma, min((share * this.fit.halfSquares()) / x, 1e30), false);
    else this.setTail(0, true);
  }

  typicalGiven(z: f64): f64 {
    const fit = this.fit;
    const share = max(abs(fit.share(this.isBetween, this.grid.point)), 1e-30);
    return Math.log((2 * share * fit.halfSquares()) / fit.degrees) + z * sqrt(2 / fit.degrees);
  }

  quantile(p: f64, upperTail: bool): f64 {
    const spectrum = this.fit.spectrum;
    const zero = this.isBetween ? 0 : Math.log(spectrum.eigenvalues[0] / spectrum.eigenvalues[spectrum.last]);
    const atom = this.grid.tail(zero, 1, !this.isBetween);
    return atom >= (upperTail ? 1 - p : p) ? 0 : super.quantile(p, upperTail);
  }
}

/** between/(between + within), which rises with v. */
class Intraclass extends Distribution {
  constructor(readonly fit: Components) {
    super();
  }

  evaluate(x: f64, y: f64): void {
    const spectrum = this.fit.spectrum;
    const v = Math.log((spectrum.eigenvalues[0] * x + y) / (spectrum.eigenvalues[spectrum.last] * x + y));
    this.setTail(this.fit.grid.tail(v, 1, false), false);
  }

  quantile(p: f64, upperTail: bool): f64 {
    return this.fit.intraclass(this.fit.grid.quantile(p, upperTail));
  }
}

export function fitComponents(spectrum: Spectrum): Components {
  const table = spectrum.strata.table;
  const degrees = f64(table.cells.rows - table.fixed);
  return new Components(spectrum, tabulateDensity(new ShareDensity(spectrum, degrees), 0, 1), degrees);
}

export function varianceLaw(fit: Components, isBetween: bool): Distribution {
  return new Variance(fit, isBetween);
}

export function intraclassLaw(fit: Components): Distribution {
  return new Intraclass(fit);
}

/** Independent draws of the between variance, then of the within variance, then of the intraclass correlation. */
export function componentDraws(fit: Components, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const columns = allocate(3 * draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    const v = fit.grid.draw(random);
    const scale = fit.halfSquares() / random.gamma(0.5 * fit.degrees);
    columns[i] = scale * fit.share(true, v);
    columns[draws + i] = scale * fit.share(false, v);
    columns[2 * draws + i] = fit.intraclass(v);
  }
  return columns;
}
