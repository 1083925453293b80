/** To three significant digits. */
export function formatNumber(value: number): string {
  return value.toLocaleString("en-GB", { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
}

export function formatTime(milliseconds: number): string {
  if (milliseconds >= 1000) return `${formatNumber(milliseconds / 1000)} s`;
  if (milliseconds >= 1) return `${formatNumber(milliseconds)} ms`;
  return milliseconds >= 1e-3 ? `${formatNumber(milliseconds * 1e3)} µs` : `${formatNumber(milliseconds * 1e6)} ns`;
}
