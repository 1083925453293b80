// Extended fiducial inference (Liang, Kim and Sun 2024, Algorithm 1): samples the noise z from φ(z)·exp(−λU).

import { copyOf, inner, toIndices } from "../numeric/arrays";
import { ChainSchedule } from "../numeric/chain-schedule";
import { Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { standardError } from "./cross-validation";
import { chosenRows, Design } from "./design";
import { Energy, NetworkEnergy } from "./energy";
import { InverseNetwork } from "./inverse-network";
import { Pilot } from "./pilot";
import { Outcome, Refusal } from "./scheme";
import { Simulator } from "./simulator";

/** Steps to a draw. As in bindings/automatic/extended-fiducial.ts. */
const THINNING = 8;
const ETA: f64 = 5;
/** The step times the curvature 2λ of the misfit. The scheme is stable below 4. */
const STEP_STIFFNESS = 0.3;
/** Of the mean squared misfit, over the 1/(2λ) that it should be. */
const DIVERGED = 100;
/** Of the draws' spread, over that of the linearised model. */
const COLLAPSED = 0.1;

class Chain {
  private readonly velocity: Numbers;
  private readonly start: Numbers;
  private readonly step: f64;
  /** Near critical damping for the slow directions, whose curvature is about 1. */
  private readonly friction: f64;

  constructor(
    readonly energy: Energy,
    readonly stiffness: f64,
    readonly random: Random,
  ) {
    const step = STEP_STIFFNESS / (2 * stiffness);
    this.velocity = allocate(energy.simulator.y.length);
    this.start = copyOf(energy.simulator.noise);
    this.step = step;
    this.friction = sqrt(step);
  }

  reset(): void {
    copyNumbers(this.start, this.energy.simulator.noise);
    for (let i = 0; i < this.velocity.length; i++) this.velocity[i] = sqrt(this.step) * this.random.normal();
    this.energy.reset(this.random);
    this.settle();
  }

  /** The splitting BAOAB (Leimkuhler and Matthews 2013), which has no bias in a quadratic energy. */
  advance(): void {
    const noise = this.energy.simulator.noise;
    const gradient = this.energy.noiseGradient;
    const kick = sqrt(this.friction * (2 - this.friction) * this.step);
    for (let i = 0; i < noise.length; i++) {
      const pushed = this.velocity[i] - this.step * (noise[i] + this.stiffness * gradient[i]);
      this.velocity[i] = (1 - this.friction) * pushed + kick * this.random.normal();
      noise[i] += 0.5 * (pushed + this.velocity[i]);
    }
    this.settle();
  }

  /** The mean squared misfit, over 1/(2λ). */
  misfitRatio(): f64 {
    return (2 * this.stiffness * this.energy.misfit) / this.velocity.length;
  }

  private settle(): void {
    this.energy.follow();
    this.energy.measure();
    if (!(this.misfitRatio() < DIVERGED)) throw new Error("the Langevin sampler, which lost the data,");
  }
}

/** In standard units each parameter's spread should be about 1/√n. Short runs have not had time to show it. */
function requireSpread(points: Matrix, rows: i32, stiffness: f64): void {
  if (THINNING * points.columns < 200 * sqrt(stiffness)) return;
  for (let j = 0; j < points.rows; j++) {
    const draws = points.values.slice<Numbers>(j * points.columns, (j + 1) * points.columns);
    if (standardError(draws) * sqrt(f64(points.columns) * rows) < COLLAPSED)
      throw new Error("the Langevin sampler, whose draws collapsed,");
  }
}

function energyOf(simulator: Simulator, data: Numbers, widths: Numbers, stiffness: f64): Energy {
  if (widths.length === 0) return new Energy(simulator);
  const design = new Design(data, simulator.y.length, 1);
  const inputs = chosenRows(design.columns, design.everyColumn().slice<Indices>(1));
  return new NetworkEnergy(simulator, new InverseNetwork(inputs, toIndices(widths), ETA), stiffness);
}

/**
 * `data` has a row of the response and the covariates for each observation. With no `widths` there is no network.
 * `extra` holds the misfit ratio, the mean squared noise, and each observation's mean noise.
 */
export function sampleExtended(
  simulator: Simulator,
  start: Numbers,
  data: Numbers,
  widths: Numbers,
  stiffness: f64,
  count: i32,
  chains: i32,
  burnIn: i32,
  seed: f64,
  onProgress: i32,
): Outcome {
  const outcome = new Pilot(simulator, start).standardise(new Outcome());
  if (outcome.refusal !== Refusal.None) return outcome;
  const rows = simulator.y.length;
  const chain = new Chain(energyOf(simulator, data, widths, stiffness), stiffness, new Random(seed));
  const schedule = new ChainSchedule(count, chains, burnIn, onProgress, THINNING);
  const points = new Matrix(simulator.size, count);
  const figures = allocate(2 + rows);
  outcome.draws = new Matrix(simulator.size, count);
  outcome.extra = figures;
  while (schedule.nextChain()) {
    chain.reset();
    while (schedule.nextSweep()) {
      chain.advance();
      if (schedule.draw < 0) continue;
      simulator.locate(chain.energy.point);
      for (let j = 0; j < simulator.size; j++) {
        points.set(j, schedule.draw, chain.energy.point[j]);
        outcome.draws.set(j, schedule.draw, simulator.natural[j]);
      }
      figures[0] += chain.misfitRatio() / count;
      figures[1] += inner(simulator.noise, simulator.noise) / rows / count;
      for (let i = 0; i < rows; i++) figures[2 + i] += simulator.noise[i] / count;
    }
  }
  requireSpread(points, rows, stiffness);
  return outcome;
}
