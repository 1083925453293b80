import { addressOf, Matrix } from "../numeric/matrix";
import { Numbers } from "../numeric/scratch";
import { BinaryRefit } from "./binary-refit";
import { Design } from "./design";
import { fillWeightedGram, firstDependent } from "./gram";
import { Outcome, Refusal, Sampler } from "./scheme";

export class LogisticRefit extends BinaryRefit {
  constructor(
    readonly columns: Matrix,
    y: Numbers,
  ) {
    super(y, columns.rows, columns.rows);
  }

  predict(parameters: Numbers, target: Numbers): void {
    this.columns.applyTransposed(addressOf(parameters), addressOf(target));
  }

  fillStep(): bool {
    fillWeightedGram(this.columns, this.loss.weights, this.hessian);
    this.columns.apply(addressOf(this.loss.residuals), addressOf(this.step));
    return this.solve();
  }
}

export function logisticRegression(x: Numbers, y: Numbers, lead: i32, sampler: Sampler): Outcome {
  const outcome = new Outcome();
  const design = new Design(x, y.length, lead);
  const dependent = firstDependent(design.columns);
  if (dependent >= 0) return outcome.refuse(Refusal.Dependent, dependent);
  const refit = new LogisticRefit(design.columns, y);
  if (!refit.fitObserved()) return outcome.refuse(Refusal.Separated);
  design.restore(sampler.run(refit, design.size, outcome), design.everyColumn(), 0, 1);
  return outcome;
}
