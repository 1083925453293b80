// Which normal means are equal, where the variances are (Wandler 2010, section 4.3.1).
import { Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { logGamma } from "../special/log-gamma";
import { Groups, splitGroups } from "./groups";
import { Partitions } from "./partitions";

class CommonVariance extends Partitions {
  private size: f64 = 0;
  private withinSquares: f64 = 0;
  /** The mean distance between two values of one group. */
  private withinDistance: f64 = 0;
  /** By the number of blocks. */
  private logFactors: Numbers = allocate(0);

  weighWhole(groups: Groups): void {
    const count = groups.length;
    let variances: f64 = 0;
    let distances: f64 = 0;
    let pairs: f64 = 0;
    for (let g = 0; g < count; g++) {
      const group = groups[g];
      this.size += group.size;
      this.withinSquares += group.size * group.variance;
      variances += group.variance;
      distances += group.distanceTo(group);
      pairs += group.size * (group.size - 1);
    }
    this.withinDistance = distances / pairs;
    const penalty = 0.5 * Math.log((Math.PI * count) / (variances * this.size));
    this.logFactors = allocate(count + 1);
    for (let t = 1; t <= count; t++) this.logFactors[t] = t * penalty + logGamma(0.5 * (this.size - t));
  }

  /** A block's sums run over its pairs of groups. */
  weighBlocks(groups: Groups): void {
    const count = groups.length;
    const distances = new Matrix(count, count);
    for (let g = 0; g < count; g++) for (let h = 0; h < g; h++) distances.set(g, h, groups[g].distanceTo(groups[h]));
    for (let block = 1; block < 1 << count; block++) {
      let size: f64 = 0;
      for (let g = 0; g < count; g++) {
        if (!((block >> g) & 1)) continue;
        size += groups[g].size;
        for (let h = 0; h < g; h++) {
          if (!((block >> h) & 1)) continue;
          const pairs = groups[g].size * groups[h].size;
          const gap = groups[g].mean - groups[h].mean;
          this.pairs[block] += pairs;
          this.distances[block] += distances.get(g, h);
          this.squares[block] += pairs * gap * gap;
        }
      }
      this.squares[block] /= size;
      this.logWeights[block] = -0.5 * Math.log(size);
    }
  }

  logJointWeight(blockCount: i32, squares: f64, distances: f64, pairs: f64): f64 {
    const jacobian = pairs > 0 ? distances / pairs : this.withinDistance;
    const logSquares = Math.log(this.withinSquares + squares);
    return Math.log(jacobian) + this.logFactors[blockCount] - 0.5 * (this.size - blockCount) * logSquares;
  }
}

export function groupWithCommonVariance(values: Numbers, sizes: Numbers, leaders: i32): Partitions {
  const groups = splitGroups(values, sizes);
  const partitions = new CommonVariance(groups.length);
  partitions.weighWhole(groups);
  partitions.weighBlocks(groups);
  return partitions.enumerate(leaders);
}
