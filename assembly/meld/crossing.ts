// The one integral of melding: the chance that one variable lies further along the boundary than the other.
import { LogPeak } from "../numeric/peak";
import { Integrand } from "../numeric/quadrature";
import { Axis } from "./axis";
import { Boundary } from "./boundary";

/** The product of the two densities. A small tail's integrand peaks where it does, far from either bulk. */
class JointDensity extends LogPeak {
  constructor(
    readonly first: Axis,
    readonly second: Axis,
  ) {
    super();
  }

  at(v: f64): f64 {
    this.first.placeAt(v);
    this.second.placeAt(v);
    return this.first.logDensity() + this.second.logDensity();
  }

  /** Whether the first density gives the peak most of its curvature. */
  firstIsNarrower(): bool {
    let drop: f64 = 0;
    for (let side = -1; side <= 1; side++) {
      this.first.placeAt(this.centre + side * this.width);
      drop += (side === 0 ? 2 : -1) * this.first.logDensity();
    }
    return drop > 0.5;
  }
}

/** The narrower variable's density times the other's tail, which is then the smoother factor. */
export class Crossing extends Integrand {
  readonly joint: JointDensity;
  /** Whether six digits will do. */
  isRough: bool = false;
  private outer: Axis;
  private inner: Axis;
  private innerUpperTail: bool = false;

  constructor(
    readonly first: Axis,
    readonly second: Axis,
    readonly boundary: Boundary,
  ) {
    super();
    this.joint = new JointDensity(first, second);
    this.outer = first;
    this.inner = second;
    this.isLopsided = true;
  }

  at(v: f64): f64 {
    const outer = this.outer;
    const inner = this.inner;
    const odds = Math.exp(-abs(v));
    const up = v < 0 ? odds : 1;
    const down = v < 0 ? 1 : odds;
    inline.always(outer.place(up, down));
    inline.always(inner.place(up, down));
    const density = outer.variable.kernelAt(outer.x, outer.y) * outer.stretch;
    this.companion = 0;
    if (!(density > 0)) return 0;
    const tail = inner.variable.tail(inner.x, inner.y, this.innerUpperTail);
    const kernel = inner.variable.kernel;
    if (kernel > 0) this.companion = density * (kernel * this.boundary.speed(inner.x, inner.y, inner === this.first));
    return density * tail;
  }

  /** A tail of the contrast at the axes' present span, given a guess at the peak. Its density is the companion. */
  tail(upperTail: bool, start: f64, scale: f64): f64 {
    const joint = this.joint;
    joint.locate(start, scale);
    const outerIsFirst = joint.firstIsNarrower();
    this.outer = outerIsFirst ? this.first : this.second;
    this.inner = outerIsFirst ? this.second : this.first;
    this.innerUpperTail = outerIsFirst === upperTail;

    // Past one end of its segment the outer variable settles the matter alone.
    const end = this.outer.evaluateEnd(!this.innerUpperTail);
    const beyond = this.innerUpperTail ? end.cdf : end.sf;
    // A wide peak is skewed, with a steep side that needs closer nodes.
    const step = joint.width / (1.6 + 1.9 * joint.width);
    this.tolerance = this.isRough ? 1e-5 : 3e-12;
    // A very wide one is a plateau, whose edges need them too.
    const reach = min(4 * max(joint.width - 0.6, 0), 400);
    return beyond + this.integrate(joint.centre, this.isRough ? 1.7 * step : step, beyond, reach);
  }
}
