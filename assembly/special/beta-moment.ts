import { Complex, logOnePlus, normSquared, plus, product, reciprocal, scaledBy } from "./complex";
import { STIRLING_SERIES, stirlingCorrection } from "./log-gamma";

/** Stirling's series is good to full precision beyond this modulus, within 120° of the real axis. */
const STIRLING_RADIUS: f64 = 10;

function complexCorrection(z: Complex): Complex {
  const inverse = reciprocal(z);
  const square = product(inverse, inverse);
  let series = f64x2.splat(0);
  for (let k = STIRLING_SERIES.length - 1; k >= 0; k--) series = plus(product(series, square), STIRLING_SERIES[k]);
  return product(series, inverse);
}

/** log((a + s)(a + b) / (a·(a + b + s))) */
function logCrossRatio(a: f64, b: f64, s: Complex): Complex {
  const inverse = reciprocal(plus(plus(s, a), b));
  return logOnePlus(scaledBy(product(s, inverse), b / a), scaledBy(product(plus(s, a), inverse), 1 + b / a));
}

/** log E[Bˢ] for B ~ Beta(a, b), with Stirling's formula arranged so that its large terms never meet. */
export function logBetaMoment(shape: f64, b: f64, s: Complex): Complex {
  let a = shape;
  let log = f64x2.splat(0);
  for (; a < STIRLING_RADIUS || normSquared(plus(s, a)) < STIRLING_RADIUS * STIRLING_RADIUS; a++)
    log = f64x2.sub(log, logCrossRatio(a, b, s));

  const near = plus(s, a);
  const far = plus(near, b);
  const inverse = reciprocal(near);
  log = f64x2.add(log, scaledBy(logCrossRatio(a, b, s), a - 0.5));
  log = f64x2.sub(log, scaledBy(logOnePlus(scaledBy(s, 1 / (a + b)), scaledBy(far, 1 / (a + b))), b));
  log = f64x2.sub(log, product(s, logOnePlus(scaledBy(inverse, b), product(far, inverse))));
  log = f64x2.add(log, f64x2.sub(complexCorrection(near), complexCorrection(far)));
  return plus(log, stirlingCorrection(a + b) - stirlingCorrection(a));
}
