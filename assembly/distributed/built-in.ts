import { Model } from "../models/model";
import { Numbers } from "../numeric/scratch";

export abstract class BuiltIn extends Model {
  /** Natural parameters from which to look for the peak. */
  abstract guess(): Numbers;
}

export function guessStart(model: BuiltIn): Numbers {
  return model.guess();
}

export function meanOf(values: Numbers): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

export function squaresAbout(values: Numbers, centre: f64): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) * (values[i] - centre);
  return sum;
}
