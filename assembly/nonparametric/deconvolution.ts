// The Gibbs sampler for the distribution of hidden rates behind counts (Cui and Hannig 2024, §2.2).

import { sumOf } from "../numeric/arrays";
import { ChainSchedule } from "../numeric/chain-schedule";
import { ascendingOrder } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Gamma } from "../special/beta";
import { Bracket } from "./bracket";
import { FeasibleRegion } from "./feasible-region";
import { Ranking } from "./ranking";
import { bracketsOf } from "./tabulated-bracket";

const LEAST_START: f64 = 1e-9;

/** Ranks the units by their high ends. With a common rate every bracket holds it, or comes as near as it can. */
function start(ranking: Ranking, brackets: StaticArray<Bracket>, commonRate: f64, random: Random): void {
  const lows = allocate(ranking.units);
  const highs = allocate(ranking.units);
  for (let unit = 0; unit < ranking.units; unit++) {
    const bracket = brackets[unit];
    let v = random.uniform();
    if (!isNaN(commonRate)) {
      bracket.reach(commonRate, commonRate);
      v = bracket.least + v * (bracket.most - bracket.least);
    }
    bracket.place(min(max(v, LEAST_START), 1 - LEAST_START));
    lows[unit] = bracket.low;
    highs[unit] = bracket.high;
  }
  const order = ascendingOrder(highs);
  for (let i = 0; i < order.length; i++) ranking.fill(i + 1, order[i], lows[order[i]], highs[order[i]]);
  ranking.complete(random);
}

function sweep(region: FeasibleRegion, brackets: StaticArray<Bracket>, random: Random): void {
  const ranking = region.ranking;
  for (let unit = 0; unit < ranking.units; unit++) {
    const bracket = brackets[unit];
    const rank = ranking.lift(unit);
    region.draw(bracket, random);
    bracket.place(region.v);
    ranking.settle(rank, region.gap, region.height, bracket.low, bracket.high);
  }
  ranking.redrawHeights(random);
}

/** F(θ) is at least the height of each bracket at or below θ, and at most that of each one above it. */
function record(ranking: Ranking, rates: Numbers, greatestRate: f64, columns: Numbers, draw: i32, draws: i32): void {
  for (let row = 0, below = 0, above = 1; row < rates.length; row++) {
    const rate = rates[row];
    while (ranking.at(below + 1).ceiling <= rate) below++;
    while (above <= ranking.units && ranking.at(above).floor <= rate) above++;
    columns[2 * row * draws + draw] = rate >= greatestRate ? 1 : ranking.at(below).height;
    columns[(2 * row + 1) * draws + draw] = ranking.at(above).height;
  }
}

/**
 * For each of the ascending rates, the draws of the lower bound on F and then those of the upper.
 * The chains take the paper's two starts in turn, so that R-hat compares them.
 */
export function deconvolutionDraws(
  events: Numbers,
  sizes: Numbers,
  isBinomial: bool,
  rates: Numbers,
  draws: i32,
  chains: i32,
  burnIn: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const brackets = bracketsOf(events, sizes, isBinomial);
  const ranking = new Ranking(events.length);
  const region = new FeasibleRegion(ranking);
  const columns = allocate(2 * rates.length * draws);
  const schedule = new ChainSchedule(draws, chains, burnIn, onProgress);
  while (schedule.nextChain()) {
    const random = new Random(seed, schedule.chain);
    start(ranking, brackets, schedule.chain & 1 ? sumOf(events) / sumOf(sizes) : NaN, random);
    while (schedule.nextSweep()) {
      sweep(region, brackets, random);
      if (schedule.draw >= 0) record(ranking, rates, isBinomial ? 1 : Infinity, columns, schedule.draw, draws);
    }
  }
  return columns;
}

/** The greatest of the Poisson rates' 99.9% upper limits, where the default grid ends. */
export function greatestPlausibleRate(events: Numbers, exposures: Numbers): f64 {
  const gamma = new Gamma(1);
  let greatest: f64 = 0;
  for (let i = 0; i < events.length; i++)
    greatest = max(greatest, gamma.reshape(events[i] + 1, gamma.b).quantile(0.001, true) / exposures[i]);
  return greatest;
}
