// Curves along one trait, averaged over the others, for each of `count` evenly spaced draws (Liu 2015, eqs. 5.2-5.4).
import { Cholesky } from "../../numeric/cholesky";
import { logistic } from "../../numeric/logs";
import { addressOf, dot, Matrix } from "../../numeric/matrix";
import { ascendingOrder } from "../../numeric/order";
import { allocate, Numbers } from "../../numeric/scratch";
import { expPair } from "../../numeric/vector";
import { NORMAL_PEAK } from "../../special/normal";
import { centreColumns } from "../sample";
import { GradedFit } from "./fit";
import { Categories } from "./items";
import { Nodes } from "./nodes";

/**
 * The chance that a logistic variate plus a normal one is below x, to about 1e-5. The trapezoid rule's nodes must
 * resolve both the normal density and the logistic step.
 */
function blurredLogistic(x: f64, sd: f64): f64 {
  if (sd === 0) return logistic(x);
  const spacing = min(0.7, 1.4 / sd);
  let sum: f64 = 0;
  for (let z = -spacing * floor(5 / spacing); z <= 5; z += spacing) {
    const terms = expPair(f64x2(-0.5 * z * z, min(sd * z - x, 700)));
    sum += f64x2.extract_lane(terms, 0) / (1 + f64x2.extract_lane(terms, 1));
  }
  return min(NORMAL_PEAK * spacing * sum, 1);
}

/** An item's expected response. The other traits add up to one normal variable. Each point's draws lie together. */
export function expectedResponseDraws(fit: GradedFit, index: i32, trait: i32, at: Numbers, count: i32): Numbers {
  const item = fit.test.items[index];
  const place = item.placeOf(trait);
  const parameters = allocate(fit.test.parameterCount);
  const table = new Matrix(at.length, count);
  for (let draw = 0; draw < count; draw++) {
    fit.copyDraw(draw, count, parameters);
    let others: f64 = 0;
    for (let k = item.intercepts; k < item.size; k++)
      if (k !== place) others += parameters[item.offset + k] * parameters[item.offset + k];
    const slope = place < 0 ? 0 : parameters[item.offset + place];
    for (let i = 0; i < at.length; i++) {
      let sum: f64 = 0;
      for (let k = 0; k < item.intercepts; k++)
        sum += blurredLogistic(parameters[item.offset + k] + slope * at[i], sqrt(others));
      table.set(i, draw, sum);
    }
  }
  return table.values;
}

/** The share `level` of the draws at which a normal kernel estimate of the item's parameters' density is highest. */
export function densestDraws(fit: GradedFit, index: i32, count: i32, level: f64): Numbers {
  const item = fit.test.items[index];
  const size = item.size;
  const parameters = allocate(fit.test.parameterCount);
  const points = new Matrix(count, size);
  for (let draw = 0; draw < count; draw++)
    memory.copy(points.row(draw), addressOf(fit.copyDraw(draw, count, parameters), item.offset), usize(size) << 3);
  centreColumns(points);
  const root = new Cholesky(size);
  root.factorSkipping(new Matrix(size, size).setColumnProducts(points, points), 1e-12);
  const squares = allocate(count);
  for (let draw = 0; draw < count; draw++) {
    root.solveLower(points.values, draw * size);
    squares[draw] = dot(points.row(draw), points.row(draw), size);
  }

  // The normal reference bandwidth (Silverman 1986, eq. 4.14), for points whose variance is now 1/count.
  const rate = (0.5 * count) / (4 / (f64(size + 2) * count)) ** (2 / f64(size + 4));
  const densities = allocate(count);
  for (let i = 0; i < count; i++)
    for (let k = 0; k < i; k++) {
      const kernel = Math.exp(rate * (2 * dot(points.row(i), points.row(k), size) - squares[i] - squares[k]));
      densities[i] += kernel;
      densities[k] += kernel;
    }
  const order = ascendingOrder(densities);
  const kept = allocate(i32(ceil(level * count)));
  for (let i = 0; i < kept.length; i++) kept[i] = order[count - 1 - i];
  return kept;
}

/** The least of the kept draws at each point, and then the greatest. */
export function envelope(columns: Numbers, count: i32, kept: Numbers): Numbers {
  const points = columns.length / count;
  const limits = allocate(2 * points).fill(Infinity, 0, points);
  for (let i = 0; i < points; i++)
    for (let k = 0; k < kept.length; k++) {
      const value = columns[i * count + i32(kept[k])];
      limits[i] = min(limits[i], value);
      limits[points + i] = max(limits[points + i], value);
    }
  return limits;
}

class TestInformation {
  private readonly categories: Categories = new Categories();
  private readonly information: Matrix;
  private readonly root: Cholesky;
  private readonly unit: Numbers;

  constructor(readonly fit: GradedFit) {
    const traits = fit.test.traits;
    this.information = new Matrix(traits, traits);
    this.root = new Cholesky(traits);
    this.unit = allocate(traits);
  }

  /** A diagonal entry of the inverse of the information about the traits, at one node. */
  variance(parameters: Numbers, z: Matrix, node: i32, trait: i32): f64 {
    const items = this.fit.test.items;
    const cells = this.information.values.fill(0);
    for (let j = 0; j < items.length; j++) {
      const item = items[j];
      const first = item.offset + item.intercepts;
      this.categories.evaluate(item, parameters, item.linear(parameters, z, node));
      for (let a = 0; a < item.traits.length; a++)
        for (let b = 0; b <= a; b++) {
          const at = item.traits[a] * z.rows + item.traits[b];
          cells[at] += this.categories.information * parameters[first + a] * parameters[first + b];
        }
    }
    if (!this.root.factor(this.information)) return Infinity;
    const unit = this.unit.fill(0);
    unit[trait] = 1;
    this.root.solveLower(unit);
    return dot(addressOf(unit), addressOf(unit), unit.length);
  }
}

/** The standard error with which the items measure a trait. Each point's draws lie together. */
export function standardErrorDraws(fit: GradedFit, trait: i32, at: Numbers, count: i32, points: i32): Numbers {
  const nodes = new Nodes(fit.test.traits, points, trait);
  const information = new TestInformation(fit);
  const parameters = allocate(fit.test.parameterCount);
  const table = new Matrix(at.length, count);
  for (let draw = 0; draw < count; draw++) {
    fit.copyDraw(draw, count, parameters);
    for (let i = 0; i < at.length; i++) {
      let variance: f64 = 0;
      for (let node = 0; node < nodes.count; node++) {
        nodes.z.set(trait, node, at[i]);
        variance += nodes.weights[node] * information.variance(parameters, nodes.z, node, trait);
      }
      table.set(i, draw, sqrt(variance));
    }
  }
  return table.values;
}
