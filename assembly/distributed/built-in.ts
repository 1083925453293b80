import { Model } from "../models/model";
import { Numbers } from "../numeric/scratch";

export abstract class BuiltIn extends Model {
  /** Natural parameters from which to look for the peak. */
  abstract guess(): Numbers;
}

export function guessStart(model: BuiltIn): Numbers {
  return model.guess();
}
