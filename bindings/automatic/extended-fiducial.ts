import { refuse } from "../input/input-error";
import { type Matrix, readMatrix } from "../input/matrix";
import { choiceOption, numberOption, type Option, peekOption, readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { REAL, readNumbers, requireSameLength } from "../input/values";
import { listOf, matrixRows } from "../models/arrays";
import { type ChainedFit, chainedFit, type DerivedOption, derivedOption, requireDerivedFit } from "../models/derived";
import { chainOptions, optional } from "../models/options";
import type { Predictors } from "../models/regression";
import type { ChainOptions } from "../models/types";
import { runAutomatic } from "../wasm/automatic";
import { requireWork } from "./options";
import { Outcome, type Refusals } from "./outcome";
import { hostSimulator, readSimulator, type SimulatorModel } from "./simulator-model";

export interface ExtendedOptions<Name extends string = string, Derived extends string = string>
  extends ChainOptions,
    DerivedOption<Name, Derived> {
  /** Covariates, a row for each response. */
  x?: Predictors;
  /** What maps the noise to the parameters: the paper's network, by default, or least squares. */
  method?: "neural" | "network-free";
  /** The widths of the network's hidden layers. Default [20, 10]. */
  layers?: ArrayLike<number>;
  /** The paper's λ, in standard units: how tightly the noise must give back the data. Default 50. */
  stiffness?: number;
}

export interface ExtendedFit<Name extends string = string, Derived extends string = never>
  extends ChainedFit<Name, Derived> {
  /** The mean of each observation's imputed noise. */
  noise: number[];
  /** The mean square of the imputed noise, which should be near 1. */
  noiseSquare: number;
  /** The mean squared misfit over 1/(2 × stiffness), which should be near 1. */
  misfit: number;
}

/** Steps to a draw. As in assembly/automatic/langevin.ts. */
const THINNING = 8;
const MAX_RESPONSES = 100_000;
const MAX_COVARIATES = 100;
/** With fewer, a scale strays too far from the pilot's for one step size to serve. */
const SPARE_RESPONSES = 10;

const methodOption = choiceOption(["neural", "network-free"]);
const layersOption: Option<number[]> = (value, name) =>
  value === undefined
    ? [20, 10]
    : Array.from(
        readNumbers(value, name, { min: 1, max: 500, whole: true, text: "a whole number from 1 to 500" }, 1, 4),
      );
const OPTIONS = {
  ...chainOptions(5000, 500),
  derived: derivedOption,
  method: methodOption,
  stiffness: numberOption({ min: 5, max: 10_000, text: "a number from 5 to 10000" }, 50),
  x: optional((value, name) => readMatrix(value, name, { maxRows: MAX_RESPONSES, maxColumns: MAX_COVARIATES })),
};

function covariateRows(x: Matrix | undefined, count: number): number[][] {
  if (!x) return listOf(count, () => []);
  requireSameLength("x", x.rows, "y", count);
  return matrixRows(x);
}

function refusals(names: string[]): Refusals {
  return {
    dependent: (j) => `the data cannot determine the parameter ${names[j]}: at a rough fit it has no effect of its own`,
    noiseUnused: () =>
      "no noise makes model.generate give back every response: it must change smoothly with the noise, " +
      "the data must vary about the model, and the start must be of the right order of magnitude",
  };
}

/** The mean square of n standard normals has a standard deviation of √(2/n). */
function noiseWarnings(noiseSquare: number, count: number): string[] {
  if (Math.abs(noiseSquare - 1) <= 4 * Math.sqrt(2 / count)) return [];
  return [`The imputed noise has a mean square of ${noiseSquare.toPrecision(3)}, not 1: the model does not fit.`];
}

/**
 * Experimental. Extended fiducial inference (Liang, Kim and Sun 2024) for a model given by a smooth simulator. A
 * Langevin chain samples the noise that could have given the data, and a network maps it to the parameters.
 *
 * @throws ConvergenceError if the chain diverges or collapses.
 *
 * @example
 * ```js
 * import { extendedFiducial } from "fiducial/automatic";
 *
 * const lognormal = {
 *   parameters: { median: { start: 50, lower: 0 }, spread: { start: 1, lower: 0 } },
 *   generate: (noise, { median, spread }) => median * Math.exp(spread * noise),
 * };
 * const hours = [18, 29, 33, 42, 46, 52, 55, 61, 68, 69, 84, 93, 105, 128, 173];
 * extendedFiducial(lognormal, hours, { draws: 2000 }).parameters.median; // => { estimate: 60, lower: 44, upper: 84 }
 * ```
 */
export function extendedFiducial<Name extends string, Derived extends string = never>(
  model: SimulatorModel<Name>,
  y: ArrayLike<number>,
  options?: ExtendedOptions<Name, Derived>,
): ExtendedFit<Name, Derived> {
  const checked = readSimulator(model);
  const { names } = checked;
  const responses = readNumbers(y, "y", REAL, names.length + SPARE_RESPONSES, MAX_RESPONSES);
  const isNeural = peekOption(options, "method", methodOption) === "neural";
  const settings = isNeural
    ? readOptions(options, { ...OPTIONS, layers: layersOption })
    : { ...readOptions(options, OPTIONS, 'with method "network-free"'), layers: [] };
  const { draws, chains, burnIn, seed, stiffness } = settings;
  const rows = covariateRows(settings.x, responses.length);
  const widths = isNeural ? [...settings.layers, names.length] : [];
  const weights = widths.reduce((sum, width, k) => sum + width * ((widths[k - 1] ?? rows[0].length + 2) + 10), 0);
  const step = rows.length * (5 * weights + (names.length + 3) * (40 + 2 * names.length));
  requireDerivedFit(names, settings);
  if (rows.length * Math.max(0, ...widths) > 1e7)
    refuse("y.length × the widest layer", rows.length * Math.max(...widths), "at most 1e7");
  requireWork(draws, THINNING * step, chains * burnIn * step);

  return runAutomatic((session) => {
    const simulator = hostSimulator(session, checked, responses, rows);
    const data = rows.flatMap((row, i) => [responses[i], ...row]);
    const [start, inputs, layers] = [checked.start, data, widths].map((each) => session.write(each));
    const progress = new ProgressReport(settings.onProgress);
    const onProgress = session.lend(progress.stage());
    const handle = session.wasm.sampleExtended(
      simulator,
      start,
      inputs,
      layers,
      stiffness,
      draws,
      chains,
      burnIn,
      seed,
      onProgress,
    );
    const outcome = new Outcome(session, handle, settings, refusals(names));
    const [misfit, noiseSquare, ...noise] = outcome.extra();
    const method = `experimental extended fiducial (${settings.method})`;
    const columns = session.readDraws(outcome.draws);
    const fit = chainedFit(session, checked, columns, settings, method, noiseWarnings(noiseSquare, rows.length));
    progress.finish();
    return { ...fit, noise, noiseSquare, misfit };
  });
}
