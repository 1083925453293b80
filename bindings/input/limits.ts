// Past these sizes a call is refused before anything is allocated. docs/limits.md gives the reasons.

export const MAX_ROWS = 10_000_000;
export const MAX_CELLS = 50_000_000;
export const MAX_COUNT = 1e15;
export const MIN_SHAPE = 1e-8;
export const MAX_SHAPE = 1e16;
/** Data and exposures stay this far from overflow, so that their differences and ratios are finite. */
export const MAX_MAGNITUDE = 1e100;
export const MIN_MAGNITUDE = 1e-100;

export const MIN_DRAWS = 10;
export const MAX_DRAWS = 10_000_000;
export const MAX_CHAINS = 64;
export const MAX_ROWS_TIMES_DRAWS = 2e9;
export const MAX_RAW_DRAWS = 5e7;
export const MAX_EXACT_ROWS = 100_000;
export const MAX_ROWS_TIMES_RATIOS = 1e8;
export const MAX_FACTORS = 10_000;
export const MAX_FACTOR_VALUES = 100_000;
export const MAX_TIMES = 100_000;
