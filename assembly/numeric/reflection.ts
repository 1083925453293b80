// Householder (1958) reflections I − v·vᵀ, with v of length √2, or 0 for none.
import { addScaled, dot, rescale } from "./matrix";

/** Turns a vector into the v that sends it along the first axis, and returns where on that axis it lands. */
export function makeReflection(vector: usize, count: i32): f64 {
  const first = load<f64>(vector);
  const length = copysign(sqrt(dot(vector, vector, count)), first);
  store<f64>(vector, first + length);
  rescale(vector, abs(length) > 1e-150 ? 1 / sqrt(length * (first + length)) : 0, count);
  return -length;
}

export function reflect(target: usize, reflection: usize, count: i32): void {
  addScaled(target, reflection, -dot(reflection, target, count), count);
}
