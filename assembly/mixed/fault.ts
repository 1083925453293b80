import { Numbers } from "../numeric/scratch";

/** Why data cannot be analysed. bindings/mixed/faults.ts words each, and lists them in this order. */
export enum Fault {
  None,
  DependentCovariate,
  NoResidual,
  NotCovariance,
  FixedByCovariates,
  SameAsResidual,
  SameAsOthers,
  NothingWithin,
  NothingBetween,
  ExactFit,
  TooCoarse,
  ExactReplicates,
  EqualSubjects,
}

/** A fault, and the index of the column or factor that has it. */
export function diagnosis(fault: Fault, index: i32 = 0): Numbers {
  return [f64(fault), f64(index)];
}
