import fc from "fast-check";

export { fc };

/** PROPERTY_RUNS and PROPERTY_SEED widen the search. */
export function property(arbitraries, check, runs = 150) {
  const { PROPERTY_RUNS = runs, PROPERTY_SEED = 1 } = process.env;
  const settings = { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED), endOnFailure: true };
  fc.assert(
    fc.property(...arbitraries, (...values) => void check(...values)),
    { ...settings, includeErrorInReport: true },
  );
}

/** fast-check's own doubles crowd towards 0. */
export const uniform = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((step) => min + ((max - min) * step) / 2 ** 30);

export const logUniform = (min, max) => uniform(0, 1).map((share) => min * (max / min) ** share);

export const count = (max) => logUniform(1, max + 1).map((value) => Math.floor(value) - 1);

/** Few events, few non-events, or any share. */
export const countsUpTo = (max) =>
  fc.oneof(fc.integer({ min: 1, max: 30 }), logUniform(1, max).map(Math.round)).chain((trials) =>
    fc
      .oneof(
        count(trials + 1),
        count(trials + 1).map((others) => trials - others),
        uniform(0, trials).map(Math.round),
      )
      .map((events) => ({ events, trials })),
  );

export const level = fc.oneof(
  fc.constant(0.95),
  uniform(0.05, 0.99),
  logUniform(1e-9, 0.01).map((error) => 1 - error),
);

export const contrast = fc.constantFrom("difference", "ratio", "odds-ratio", "efficacy");

/** Whole times from 0, so that ties are common in some samples and rare in others. */
export const survivalData = (maxLength = 30) =>
  fc
    .constantFrom(4, 15, 1000)
    .chain((max) =>
      fc.array(fc.tuple(fc.integer({ min: 0, max }), fc.constantFrom(1, 1, 0)), {
        minLength: 1,
        maxLength,
        size: "max",
      }),
    )
    .map((rows) => ({ time: rows.map(([time]) => time), status: rows.map(([, status]) => status) }));
