// Which normal means are equal, where the variances may differ (Wandler 2010, section 4.3.2).
// A partition's integral is a product over its blocks of one integral each, over the block's mean.
import { allocate, Numbers } from "../numeric/scratch";
import { Groups, splitGroups } from "./groups";
import { Partitions } from "./partitions";

/** The nodes' spacing, in standard errors. The kinks at the data leave an error of about 1e-5. */
const SPACING: f64 = 0.02;
/** The data lie in 0 to 1, and a group of two has a tail like 1/μ². */
const FARTHEST: f64 = 1e8;

/** Thousands of integrands share their factors, so they share their nodes too. */
class BlockIntegrals {
  readonly integrals: Numbers;
  /** At a node, by block: Π A·K, and that times Σ (n − 1)·G/A. K is the t kernel, A and G are mean distances. */
  private readonly products: Numbers;
  private readonly integrands: Numbers;
  /** (n − 1)·G, by group. */
  private readonly spreads: Numbers;

  constructor(readonly groups: Groups) {
    const spreads = allocate(groups.length);
    for (let g = 0; g < groups.length; g++) spreads[g] = groups[g].distanceTo(groups[g]) / groups[g].size;
    this.spreads = spreads;
    this.integrals = allocate(1 << groups.length);
    this.products = allocate(1 << groups.length);
    this.integrands = allocate(1 << groups.length);
  }

  /** Even near each mean, and widening with the distance from it. */
  private stepAt(point: f64): f64 {
    let density: f64 = 0;
    for (let g = 0; g < this.groups.length; g++) {
      const group = this.groups[g];
      const gap = point - group.mean;
      density = max(density, 1 / (group.variance / group.size + (gap * gap) / min(group.size, 100)));
    }
    return SPACING / sqrt(density);
  }

  /** Gives the greatest kernel. */
  private add(point: f64, weight: f64): f64 {
    const products = this.products;
    const integrands = this.integrands;
    let greatest: f64 = 0;
    products[0] = weight;
    for (let g = 0; g < this.groups.length; g++) {
      const group = this.groups[g];
      const gap = point - group.mean;
      const kernel = Math.exp(-0.5 * group.size * Math.log1p((gap * gap) / group.variance));
      greatest = max(greatest, kernel);
      const scaled = kernel < 1e-100 ? 0 : kernel / sqrt(group.variance);
      const distance = (scaled * group.distanceFrom(point)) / group.size;
      const spread = scaled * this.spreads[g];
      for (let block = 0, bit = 1 << g; block < bit; block++) {
        products[bit + block] = products[block] * distance;
        this.integrals[bit + block] += integrands[bit + block] =
          integrands[block] * distance + products[block] * spread;
      }
    }
    return greatest;
  }

  integrate(): Numbers {
    this.add(0, this.stepAt(0));
    for (let direction = -1; direction <= 1; direction += 2) {
      let before = this.stepAt(0);
      for (let point = direction * before; abs(point) < FARTHEST; point += direction * before) {
        const after = this.stepAt(point);
        if (this.add(point, 0.5 * (before + after)) < 1e-20 && abs(point - 0.5) > 0.5) break;
        before = after;
      }
    }
    return this.integrals;
  }
}

class UnequalVariances extends Partitions {
  logJointWeight(_blockCount: i32, _squares: f64, _distances: f64, _pairs: f64): f64 {
    return 0;
  }
}

export function groupWithUnequalVariances(values: Numbers, sizes: Numbers, leaders: i32): Partitions {
  const groups = splitGroups(values, sizes);
  const integrals = new BlockIntegrals(groups).integrate();
  const partitions = new UnequalVariances(groups.length);
  let largest: f64 = 0;
  for (let g = 0; g < groups.length; g++) largest = max(largest, groups[g].size);
  for (let block = 1; block < integrals.length; block++) {
    let degrees: f64 = 0;
    let precision: f64 = 0;
    for (let g = 0; g < groups.length; g++) {
      if (!((block >> g) & 1)) continue;
      degrees += groups[g].size - 1;
      precision += groups[g].size / groups[g].variance;
    }
    partitions.logWeights[block] = Math.log((integrals[block] / degrees) * sqrt(precision / (largest * values.length)));
  }
  return partitions.enumerate(leaders);
}
