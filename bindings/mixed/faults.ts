import { InputError } from "../input/input-error";

/** In the order of assembly/mixed/fault.ts. */
const MESSAGES: ((factor: string, index: number) => string)[] = [
  (_, index) =>
    `x is rank-deficient: its column ${index} is constant, or a combination of the others and the intercept; remove it`,
  () => "y has no variation left after the fixed effects, so no variance can be estimated",
  () => "relationship.matrix has a negative eigenvalue; it must be positive semidefinite",
  (factor) =>
    `the variance of ${factor} is not identifiable: it has one level, or the fixed effects account for all its levels`,
  (factor) =>
    `the variance of ${factor} is not identifiable: it cannot be told from the residual variance, ` +
    "as when every level has one row",
  (factor) => `the variance of ${factor} is not identifiable: it cannot be told from those of the other factors`,
  (factor) => `y does not vary within ${factor}; for rounded data, use mixedModel with a resolution`,
  (factor) =>
    `y does not vary between the largest levels of ${factor}, whose means agree exactly; ` +
    "for rounded data, use mixedModel with a resolution",
  () => "x and the factors fit y exactly, which leaves no residual variation; give the resolution of y",
  () => "the intervals of y are too wide, beside the spread of y, for a model of this size",
  (sample) => `the replicates of ${sample} agree exactly for every subject, so its error variance cannot be estimated`,
  (sample) => `the subjects all have the same mean in ${sample}, so there is no correlation to estimate`,
];

/** Throws for the fault that a kernel found, if any. */
export function requireNoFault([fault, index]: number[], factorName: (index: number) => string): void {
  if (fault > 0) throw new InputError(MESSAGES[fault - 1](factorName(index), index));
}
