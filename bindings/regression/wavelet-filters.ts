import { InputError, refuse } from "../input/input-error";
import { choiceOption } from "../input/options";
import { isArrayLike, type Range, readNumbers } from "../input/values";
import { sumOf } from "../models/arrays";

const FILTERS = {
  // The least asymmetric with eight vanishing moments (Daubechies 1992), solved to full precision.
  symmlet: [
    0.001889950332767689, -0.0003029205147241331, -0.014952258337062199, 0.0038087520138944896, 0.04913717967373029,
    -0.027219029917103486, -0.0519458381078818, 0.36444189483617895, 0.777185751699628, 0.4813596512590534,
    -0.061273359067811076, -0.14329423835127267, 0.007607487324976609, 0.03169508781152599, -0.0005421323318000107,
    -0.0033824159510050028,
  ],
  haar: [Math.SQRT1_2, Math.SQRT1_2],
};

export type WaveletName = keyof typeof FILTERS;

const NAME = choiceOption<WaveletName>(["symmlet", "haar"]);
const TAP: Range = { min: -1, max: 1, text: "a number from -1 to 1" };
const MAX_TAPS = 40;
const TOLERANCE = 1e-8;

/** The taps of a low-pass filter. */
export function waveletOption(value: unknown, name: string): ArrayLike<number> {
  if (!isArrayLike(value)) return FILTERS[NAME(value, name)];
  const taps = readNumbers(value, name, TAP, 2, MAX_TAPS);
  if (taps.length % 2 === 1) refuse(`${name}.length`, taps.length, "even");
  const total = sumOf(taps);
  if (Math.abs(total - Math.SQRT2) > TOLERANCE) refuse(`the sum of ${name}`, total, "√2, to within 1e-8");
  for (let shift = 0; shift < taps.length; shift += 2) {
    const product = taps.subarray(shift).reduce((sum, tap, j) => sum + tap * taps[j], 0);
    if (Math.abs(product - Number(shift === 0)) > TOLERANCE)
      throw new InputError(
        `${name} must be orthonormal, but its product with itself shifted by ${shift} is ${product}`,
      );
  }
  return taps;
}
