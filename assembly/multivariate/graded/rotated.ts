// Each draw's loadings, rotated and matched to a reference (Liu 2015, chapter 5).
import { dot, Matrix } from "../../numeric/matrix";
import { ascendingOrder, Indices } from "../../numeric/order";
import { Random } from "../../numeric/random";
import { allocate, Numbers } from "../../numeric/scratch";
import { quickSelect } from "../../numeric/selection";
import { copyNumbers } from "../../numeric/vector";
import { GradedFit } from "./fit";
import { Quartimin } from "./quartimin";

const STARTS = 20;

function loadingOf(fit: GradedFit, index: i32, trait: i32, draw: i32): f64 {
  const item = fit.test.items[index];
  return item.placeOf(trait) < 0 ? 0 : fit.standardised(item, item.placeOf(trait), draw);
}

/** Leaves the best rotation of the median loadings, with positive sums and the traits in the order of their items. */
function rotateMedians(fit: GradedFit, rotation: Quartimin): void {
  const traits = fit.test.traits;
  const values = allocate(fit.draws);
  for (let at = 0; at < rotation.loadings.values.length; at++) {
    for (let draw = 0; draw < fit.draws; draw++) values[draw] = loadingOf(fit, at / traits, at % traits, draw);
    rotation.loadings.values[at] = quickSelect(values, fit.draws >> 1, 0, fit.draws);
  }
  const random = new Random(0);
  const best = new Matrix(traits, traits).setIdentity();
  for (let start = 0, least = Infinity; start < STARTS; start++) {
    rotation.axes.setIdentity();
    for (let at = 0; at < traits * traits; at++) rotation.axes.values[at] += 0.5 * random.normal();
    rotation.rotate();
    if (!(rotation.criterion < least)) continue;
    least = rotation.criterion;
    copyNumbers(rotation.axes.values, best.values);
  }
  copyNumbers(best.values, rotation.axes.values);
  rotation.rotate();

  const sums = allocate(traits);
  const middles = allocate(traits);
  for (let d = 0; d < traits; d++) {
    let squares: f64 = 1e-300;
    for (let j = 0; j < rotation.rotated.rows; j++) {
      const loading = rotation.rotated.get(j, d);
      sums[d] += loading;
      squares += loading * loading;
      middles[d] += j * loading * loading;
    }
    middles[d] /= squares;
  }
  const order = ascendingOrder(middles);
  for (let d = 0; d < traits; d++)
    for (let e = 0; e < traits; e++) rotation.axes.set(d, e, copysign(1, sums[order[d]]) * best.get(order[d], e));
  rotation.rotate();
}

/** Finds the order of a draw's traits that agrees best with the reference's, whatever their signs. */
class Matching {
  /** Row d holds the products of the reference's trait d with each of the draw's. */
  readonly agreements: Matrix;
  readonly best: Indices;
  private readonly trial: Indices;
  private greatest: f64 = 0;

  constructor(readonly reference: Matrix) {
    this.agreements = new Matrix(reference.columns, reference.columns);
    this.best = new StaticArray<i32>(reference.columns);
    this.trial = new StaticArray<i32>(reference.columns);
  }

  match(rotated: Matrix): void {
    this.agreements.setColumnProducts(this.reference, rotated);
    this.greatest = -1;
    this.extend(0, 0, 0);
  }

  signOf(trait: i32): f64 {
    return copysign(1, this.agreements.get(trait, this.best[trait]));
  }

  private extend(trait: i32, taken: i32, total: f64): void {
    const traits = this.trial.length;
    if (trait === traits && total > this.greatest) {
      this.greatest = total;
      for (let d = 0; d < traits; d++) this.best[d] = this.trial[d];
    }
    for (let other = 0; other < traits; other++) {
      if (taken & (1 << other)) continue;
      this.trial[trait] = other;
      this.extend(trait + 1, taken | (1 << other), total + abs(this.agreements.get(trait, other)));
    }
  }
}

/** Each item's loadings, and then the traits' whole correlation matrix. Draws that did not settle are counted. */
export function rotatedDraws(fit: GradedFit, unsettled: Numbers): Numbers {
  const traits = fit.test.traits;
  const cells = fit.test.items.length * traits;
  const rotation = new Quartimin(new Matrix(fit.test.items.length, traits));
  rotateMedians(fit, rotation);
  const start = rotation.axes.values.slice<Numbers>();
  const matching = new Matching(new Matrix(rotation.rotated.rows, traits, rotation.rotated.values.slice<Numbers>()));
  const order = matching.best;
  const table = new Matrix(cells + traits * traits, fit.draws);
  for (let draw = 0; draw < fit.draws; draw++) {
    for (let at = 0; at < cells; at++) rotation.loadings.values[at] = loadingOf(fit, at / traits, at % traits, draw);
    copyNumbers(start, rotation.axes.values);
    if (!rotation.rotate()) unsettled[0] += 1;
    matching.match(rotation.rotated);
    for (let d = 0; d < traits; d++) {
      const sign = matching.signOf(d);
      for (let j = 0; j < rotation.rotated.rows; j++)
        table.set(j * traits + d, draw, sign * rotation.rotated.get(j, order[d]));
      for (let e = 0; e < traits; e++) {
        const cosine = dot(rotation.axes.row(order[d]), rotation.axes.row(order[e]), traits);
        table.set(cells + d * traits + e, draw, d === e ? 1 : sign * matching.signOf(e) * cosine);
      }
    }
  }
  return table.values;
}
