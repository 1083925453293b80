import { InputError } from "../input/input-error";
import { MAX_FACTOR_VALUES, MAX_FACTORS } from "../input/limits";
import { type Mapped, mappedLike, readValues, type Values } from "../input/mapped";
import { choiceOption, peekOption, readOptions } from "../input/options";
import { ProgressReport, requireAffordable, SAMPLING_OPTIONS, type SamplingOptions } from "../input/sampling";
import { PROBABILITY, type Range, readNumbers, requireSameLength } from "../input/values";
import { runCore } from "../wasm/core";

export interface BetaProductQuantileOptions extends SamplingOptions {
  /** Default `"exact"`. The sampling options go with `"monte-carlo"`. */
  computation?: "exact" | "moments" | "monte-carlo";
}

const SHAPE: Range = { min: 1e-4, max: 1e12, text: "a positive number, 1e-4 to 1e12" };
const computation = choiceOption(["exact", "moments", "monte-carlo"]);

function productValues(
  values: ArrayLike<number>,
  a: unknown,
  b: unknown,
  inverse: boolean,
  options: unknown,
): number[] {
  const chosen = peekOption(options, "computation", computation);
  const set = { computation, ...SAMPLING_OPTIONS };
  if (chosen !== "monte-carlo") readOptions(options, { computation }, `with computation "${chosen}"`);
  const { draws, seed, onProgress } = readOptions(options, set);
  const firsts = readNumbers(a, "a", SHAPE);
  const seconds = readNumbers(b, "b", SHAPE);
  const factors = firsts.length;
  requireSameLength("b", seconds.length, "a", factors);
  // A beta variate costs about twenty exponential ones, and a quantile of the draws about as much as a factor.
  if (chosen === "monte-carlo") requireAffordable(20 * factors + values.length, draws, 'computation "moments"');
  if (chosen === "exact" && factors > 1 && (factors > MAX_FACTORS || factors * values.length > MAX_FACTOR_VALUES))
    throw new InputError(
      `a has length ${factors} for ${values.length} values; the exact computation takes at most ${MAX_FACTORS} ` +
        `factors and ${MAX_FACTOR_VALUES} factors × values: for quantiles, use computation "moments"`,
    );

  const progress = new ProgressReport(onProgress);
  const results = runCore((session) => {
    const { wasm } = session;
    const shapes = [session.write(firsts), session.write(seconds)] as const;
    const product =
      chosen === "monte-carlo"
        ? wasm.productByDraws(...shapes, draws, seed, session.lend(progress.stage()))
        : (chosen === "exact" ? wasm.productByContour : wasm.productByMoments)(...shapes);
    if (product === 0) throw new InputError('a and b give a product too near 0 for moments; use computation "exact"');
    return session.read(wasm.productValues(product, session.write(values), inverse));
  });
  progress.finish();
  return results;
}

/**
 * P(W ≤ x), where W is the product of independent Beta(a[i], b[i]) variables.
 *
 * @example
 * ```js
 * import { betaProductCdf } from "fiducial/special";
 *
 * // Two uniforms: x − x·log x.
 * betaProductCdf(0.5, [1, 1], [1, 1]); // => 0.8466
 * ```
 */
export function betaProductCdf<Input extends Values>(
  x: Input,
  a: ArrayLike<number>,
  b: ArrayLike<number>,
): Mapped<Input> {
  return mappedLike(x, productValues(readValues(x, "x", PROBABILITY), a, b, false, undefined));
}

/**
 * The p quantile of the product of independent Beta(a[i], b[i]) variables.
 *
 * @example
 * ```js
 * import { betaProductQuantile } from "fiducial/special";
 *
 * betaProductQuantile(0.025, [20, 3], [5, 1]); // => 0.2287
 * betaProductQuantile(0.025, [20, 3], [5, 1], { computation: "moments" }); // => 0.2610
 * ```
 */
export function betaProductQuantile<Input extends Values>(
  p: Input,
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  options?: BetaProductQuantileOptions,
): Mapped<Input> {
  return mappedLike(p, productValues(readValues(p, "p", PROBABILITY), a, b, true, options));
}
