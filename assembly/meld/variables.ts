import { evenMixture, Mixture } from "../numeric/mixture";
import { Link } from "../numeric/solved";
import { Distribution, PointMass } from "../special/distribution";
import { Procedure, Side } from "./procedure";

/** How a confidence variable x maps to the value reported. Every map is increasing. */
export class Scale {
  report(x: f64): f64 {
    return x;
  }

  locate(value: f64): f64 {
    return value;
  }

  /** The y that goes with `locate`. */
  complement(_value: f64): f64 {
    return 1;
  }
}

export class UnitScale extends Scale {
  complement(value: f64): f64 {
    return 1 - value;
  }
}

export class LinearScale extends Scale {
  constructor(
    readonly origin: f64,
    readonly unit: f64,
  ) {
    super();
  }

  report(x: f64): f64 {
    return this.origin + this.unit * x;
  }

  locate(value: f64): f64 {
    return (value - this.origin) / this.unit;
  }
}

/** A side whose limits are the quantiles of a confidence variable. */
export class VariableSide extends Side {
  constructor(
    public variable: Distribution,
    readonly isUpper: bool,
    readonly scale: Scale,
  ) {
    super();
  }

  limit(error: f64): f64 {
    return this.scale.report(this.variable.quantile(error, this.isUpper));
  }

  pValue(nullValue: f64): f64 {
    return this.variable.tail(this.scale.locate(nullValue), this.scale.complement(nullValue), this.isUpper);
  }
}

/** A sample's confidence variables: its lower and upper limits, read at a uniform level. */
export class Variables {
  constructor(
    readonly lower: Distribution,
    readonly upper: Distribution,
  ) {}

  procedure(scale: Scale, least: f64, most: f64): Procedure {
    const lower = new VariableSide(this.lower, false, scale);
    return new Procedure(lower, new VariableSide(this.upper, true, scale), least, most);
  }

  /** Mid-p takes both limits from the half-and-half mixture. */
  midP(link: Link): Variables {
    const mixture = evenMixture(link, this.lower, this.upper);
    return new Variables(mixture, mixture);
  }

  /** The variables of 1 − θ. */
  reflected(): Variables {
    return new Variables(reflect(this.upper), reflect(this.lower));
  }
}

class Reflected extends Distribution {
  constructor(readonly original: Distribution) {
    super();
  }

  evaluate(x: f64, y: f64): void {
    this.original.evaluate(y, x);
    this.cdf = this.original.sf;
    this.sf = this.original.cdf;
    this.kernel = this.original.kernel;
  }

  logKernel(x: f64, y: f64): f64 {
    return this.original.logKernel(y, x);
  }

  quantile(p: f64, upperTail: bool): f64 {
    this.complement = this.original.quantile(p, !upperTail);
    return this.original.complement;
  }

  roughQuantile(p: f64, upperTail: bool): f64 {
    this.complement = this.original.roughQuantile(p, !upperTail);
    return this.original.complement;
  }
}

/** The distribution of 1 − X. Point masses and mixtures keep their kind, which melding relies on. */
export function reflect(variable: Distribution): Distribution {
  if (variable instanceof PointMass) return new PointMass(variable.complement);
  if (!(variable instanceof Mixture)) return new Reflected(variable);
  const mixture = changetype<Mixture>(variable);
  const parts = new StaticArray<Distribution>(mixture.parts.length);
  for (let i = 0; i < parts.length; i++) parts[i] = reflect(mixture.parts[i]);
  return new Mixture(Link.Logit, parts, mixture.weights);
}
