// The exponential density as 256 layers of equal area (Marsaglia and Tsang 2000).

export const LAYERS = 256;
/** Where the bottom layer gives way to the tail. */
export const TAIL_START: f64 = 7.69711747013105;

/** Each layer's width, from the bottom, and the density at that width. */
export const WIDTHS = memory.data((LAYERS + 1) * 8, 16);
export const HEIGHTS = memory.data((LAYERS + 1) * 8, 16);

/** Fills the tables on first use, which keeps them out of the binary. */
export function prepareZiggurat(): void {
  if (load<f64>(WIDTHS) !== 0) return;
  let height = Math.exp(-TAIL_START);
  const area = (TAIL_START + 1) * height;
  store<f64>(WIDTHS, TAIL_START + 1);
  for (let layer = 1; layer < LAYERS; layer++) {
    const width = -Math.log(height);
    store<f64>(WIDTHS + (layer << 3), width);
    store<f64>(HEIGHTS + (layer << 3), height);
    height += area / width;
  }
  store<f64>(HEIGHTS + (LAYERS << 3), 1);
}
