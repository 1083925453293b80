import { DrawnSide } from "../meld/draws";
import { Procedure } from "../meld/procedure";
import { Numbers } from "../numeric/scratch";
import { OrderStatistics } from "../numeric/selection";
import { HazardDraws } from "./hazard-draws";
import { SurvivalLaw } from "./law";
import { LogLinearChain } from "./log-linear";

/** Limits from the log-linear draws, or conservatively from their bounds. The estimate is the draws' median. */
class FiducialLaw extends SurvivalLaw {
  private readonly curve: HazardDraws;

  constructor(
    readonly chain: LogLinearChain,
    readonly isConservative: bool,
    readonly rawDraws: Numbers | null,
  ) {
    super(chain.table);
    this.draws = chain.draws;
    this.curve = new HazardDraws(chain.draws);
    this.lower = new HazardDraws(chain.draws);
    this.upper = new HazardDraws(chain.draws);
  }

  protected update(time: f64): void {
    const chain = this.chain;
    const hazards = chain.hazardsAt(time);
    this.curve.load(hazards);
    changetype<HazardDraws>(this.lower).load(this.isConservative ? chain.ahead : hazards);
    changetype<HazardDraws>(this.upper).load(this.isConservative ? chain.behind : hazards);
    this.upperMoved = this.upperMoved || !this.isConservative;

    const raw = this.rawDraws;
    if (raw) for (let i = 0; i < this.draws; i++) raw[this.row * this.draws + i] = Math.exp(-hazards[i]);
  }

  estimate(): f64 {
    return this.curve.median();
  }
}

/** `rawDraws`, if given, has room for the draws of every row. */
export function fiducialLaw(chain: LogLinearChain, isConservative: bool, rawDraws: Numbers | null): SurvivalLaw {
  return new FiducialLaw(chain, isConservative, rawDraws);
}

/** Each draw's time by which this share has failed. */
export function lifetimeDraws(chain: LogLinearChain, p: f64): Numbers {
  return chain.inverse(-Math.log1p(-p));
}

export function medianOfDraws(values: Numbers, draws: i32): f64 {
  return new OrderStatistics(draws).load(values).median();
}

export function lifetimeProcedure(times: Numbers, draws: i32): Procedure {
  return new Procedure(new DrawnSide(times, draws, false), new DrawnSide(times, draws, true), 0, Infinity);
}
