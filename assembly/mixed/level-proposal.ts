// The paper draws a new level's normal blindly, so most particles die whenever a factor's variance is large. This draws
// it from about its law given the block's responses and the polytope's centre, and corrects the weight.
import { logSum } from "../numeric/logs";
import { addressOf, addScaled, clear, dot } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Polytope } from "./polytope";
import { LONGEST_BLOCK, Schedule } from "./schedule";

/** The share of particles that still draw blindly, which bounds the correction (Hesterberg 1995). */
const BLIND_SHARE: f64 = 0.05;

/** A level that a block brings in. */
class NewLevel {
  /** Its rows, counted from the block's start. */
  readonly members: i32[] = [];
  /** The variance of their mean from rounding, and from a unit variance of each effect that is drawn later. */
  rounding: f64 = 0;
  readonly shares: Numbers;

  constructor(
    readonly effect: i32,
    readonly place: i32,
    effects: i32,
  ) {
    this.shares = allocate(effects);
  }
}

export class Block {
  readonly newLevels: NewLevel[] = [];

  constructor(
    schedule: Schedule,
    readonly from: i32,
    readonly to: i32,
  ) {
    for (let e = 0; e < schedule.effects - 1; e++)
      for (let step = from; step < to; step++)
        if (schedule.firstSteps[schedule.place(step, e)] === step) this.addLevel(schedule, e, schedule.place(step, e));
  }

  private addLevel(schedule: Schedule, effect: i32, place: i32): void {
    const level = new NewLevel(effect, place, schedule.effects);
    const members = level.members;
    for (let step = this.from; step < this.to; step++)
      if (schedule.place(step, effect) === place) members.push(step - this.from);
    const share = 1 / f64(members.length * members.length);
    for (let i = 0; i < members.length; i++) {
      const step = this.from + members[i];
      const width = schedule.uppers[step] - schedule.lowers[step];
      level.rounding += (share * width * width) / 12;
      for (let e = effect + 1; e < schedule.effects; e++) {
        const other = schedule.place(step, e);
        if (schedule.firstSteps[other] < this.from) continue;
        for (let j = 0; j < members.length; j++)
          if (schedule.place(this.from + members[j], e) === other) level.shares[e] += share;
      }
    }
    this.newLevels.push(level);
  }
}

export class LevelProposal {
  private readonly centre: Numbers;
  private readonly residuals: Numbers = allocate(LONGEST_BLOCK);

  constructor(readonly schedule: Schedule) {
    this.centre = allocate(schedule.dimension);
  }

  /** Draws the block's new levels, and returns the log of their weight. */
  draw(block: Block, normals: usize, polytope: Polytope, random: Random): f64 {
    if (block.newLevels.length === 0) return 0;
    this.findResiduals(block, normals, polytope);
    const centre = this.centre;
    const residuals = this.residuals;
    const fixed = this.schedule.fixed;
    const isBlind = random.uniform() < BLIND_SHARE;
    let logRatio: f64 = 0;
    for (let k = 0; k < block.newLevels.length; k++) {
      const level = block.newLevels[k];
      const members = level.members;
      let total: f64 = 0;
      for (let i = 0; i < members.length; i++) total += residuals[members[i]];
      let noise = level.rounding;
      for (let e = level.effect + 1; e < level.shares.length; e++)
        noise += level.shares[e] * centre[fixed + e] * centre[fixed + e];
      const sigma = centre[fixed + level.effect];
      const mean = (sigma * total) / members.length / (sigma * sigma + noise);
      const variance = noise / (sigma * sigma + noise);
      const z = isBlind ? random.normal() : mean + sqrt(variance) * random.normal();
      logRatio += 0.5 * (z * z - ((z - mean) * (z - mean)) / variance - Math.log(variance));
      store<f64>(normals + (usize(level.place) << 3), z);
      for (let i = 0; i < members.length; i++) residuals[members[i]] -= sigma * z;
    }
    return -logSum(Math.log(BLIND_SHARE), Math.log(1 - BLIND_SHARE) + logRatio);
  }

  /** What the polytope's centre leaves of each response, given the levels that were met before. */
  private findResiduals(block: Block, normals: usize, polytope: Polytope): void {
    const schedule = this.schedule;
    const centre = addressOf(this.centre);
    clear(centre, schedule.dimension);
    for (let v = 0; v < polytope.count; v++)
      addScaled(centre, polytope.vertex(v), 1 / f64(polytope.count), schedule.dimension);
    for (let step = block.from; step < block.to; step++) {
      let fitted = dot(schedule.basis.row(step), centre, schedule.fixed);
      for (let e = 0; e < schedule.effects - 1; e++) {
        const place = schedule.place(step, e);
        if (schedule.firstSteps[place] < block.from)
          fitted += this.centre[schedule.fixed + e] * load<f64>(normals + (usize(place) << 3));
      }
      this.residuals[step - block.from] = 0.5 * (schedule.lowers[step] + schedule.uppers[step]) - fitted;
    }
  }
}
