// Melds users' procedures. In the square of the two errors, the pairs up to a key lie under a falling
// curve, and the probability is the area under it, taken rung by rung.
import { FiniteIntegrand } from "../numeric/quadrature";
import { findRoot, Increasing } from "../numeric/root";
import { normalQuantile } from "../special/normal";
import { Contrast } from "./contrast";
import { TIE_MARGIN } from "./ladder";
import { contrastProcedure, LadderContrast, ladderContrast } from "./meld-ladders";
import { Procedure, Side } from "./procedure";
import { Rung } from "./rung";
import { Tabulated } from "./tabulate";

/** Finds where the key passes a threshold along one rung, with the other sample's value held. */
class KeyEquation extends Increasing {
  threshold: f64 = 0;
  private rung: Rung = new Rung(0, 1, 0, 0);
  private isFirst: bool = false;
  private held: f64 = 0;
  private range: f64 = 1;

  constructor(readonly steps: LadderContrast) {
    super();
  }

  private excess(value: f64): f64 {
    const key = this.isFirst ? this.steps.key(value, this.held) : this.steps.key(this.held, value);
    return key === this.threshold ? 0 : key - this.threshold;
  }

  at(error: f64): f64 {
    return this.excess(this.rung.at(error)) / this.range;
  }

  crossing(rung: Rung, isFirst: bool, held: f64): f64 {
    this.rung = rung;
    this.isFirst = isFirst;
    this.held = held;
    const atEnd = this.excess(rung.end);
    if (atEnd <= 0) return rung.to;
    const atStart = this.excess(rung.start);
    if (atStart >= 0) return rung.from;
    this.range = isFinite(atEnd - atStart) ? atEnd - atStart : abs(this.threshold) + 1e-100;
    const length = rung.to - rung.from;
    return findRoot(this, rung.from - (length * atStart) / this.range, 0.02 * length, rung.from, rung.to);
  }
}

class Area extends FiniteIntegrand {
  private first: Rung = new Rung(0, 1, 0, 0);
  private second: Rung = new Rung(0, 1, 0, 0);

  constructor(
    readonly firsts: Rung[],
    readonly seconds: Rung[],
    readonly equation: KeyEquation,
  ) {
    super();
  }

  inside(error: f64): f64 {
    return this.equation.crossing(this.second, false, this.first.at(error));
  }

  upTo(threshold: f64): f64 {
    this.equation.threshold = threshold;
    return this.sweep(this.sweep(Infinity));
  }

  /** Against a total of about `size`, a patch too small to matter gets the midpoint rule. */
  private sweep(size: f64): f64 {
    let total: f64 = 0;
    let reached: f64 = 0;
    let i = 0;
    for (let j = this.seconds.length - 1; i < this.firsts.length && j >= 0; ) {
      const first = this.firsts[i];
      const second = this.seconds[j];
      this.first = first;
      this.second = second;
      const whole = max(this.equation.crossing(first, true, second.end), reached);
      const partial = second.isFlat ? whole : max(this.equation.crossing(first, true, second.start), whole);
      total += (whole - reached) * second.to;
      reached = partial;

      const length = partial - whole;
      if (length > 0) {
        const patch = length * (second.to - second.from);
        const noise = length * second.doubt + first.doubt * (second.to - second.from);
        if (first.isFlat || patch < max(1e-12 * size, 100 * noise)) total += length * this.inside(whole + 0.5 * length);
        else total += this.integrateBetween(whole, partial, size + 1e7 * noise);
      }
      if (reached < first.to) j--;
      else i++;
    }
    return total;
  }
}

class AreaEquation extends Increasing {
  target: f64 = 0;

  constructor(readonly area: Area) {
    super();
    this.mayKink = true;
  }

  at(threshold: f64): f64 {
    return normalQuantile(min(this.area.upTo(threshold), 1)) - this.target;
  }
}

class RungContrast extends Side {
  private readonly equation: AreaEquation;

  constructor(readonly steps: LadderContrast) {
    super();
    const firsts = changetype<Tabulated>(steps.first).rungs;
    const seconds = changetype<Tabulated>(steps.second).rungs;
    this.equation = new AreaEquation(new Area(firsts, seconds, new KeyEquation(steps)));
  }

  limit(error: f64): f64 {
    // The ladders of the rungs' outer values give a limit that is a little too wide.
    const sign = this.steps.sign;
    const outer = sign * this.steps.limit(error);
    this.equation.target = normalQuantile(error);
    const area = this.equation.area;
    if (area.upTo(outer) > error * TIE_MARGIN) return sign * outer;
    const inner = sign * this.steps.limit(min(8 * error, 0.5 + 0.5 * error));
    const scale =
      inner > outer && isFinite(inner - outer) ? inner - outer : isFinite(outer) && outer !== 0 ? abs(outer) : 1;
    return sign * findRoot(this.equation, outer + 0.2 * scale, 0.25 * scale, outer, Infinity);
  }

  pValue(nullValue: f64): f64 {
    return this.equation.area.upTo(this.steps.sign * nullValue);
  }
}

function sideOf(steps: LadderContrast): Side {
  if (changetype<Tabulated>(steps.first).isStepwise && changetype<Tabulated>(steps.second).isStepwise) return steps;
  return new RungContrast(steps);
}

/** Both procedures come from `userProcedure`. */
export function meldUsers(first: Procedure, second: Procedure, contrast: Contrast): Procedure {
  const lower = sideOf(ladderContrast(first, second, contrast, false));
  return contrastProcedure(lower, sideOf(ladderContrast(first, second, contrast, true)), first, second, contrast);
}
