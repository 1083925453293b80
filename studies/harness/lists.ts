// Plain arithmetic on lists, for the studies, the benchmarks and the tests.

export function listOf<Item>(length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => item(index));
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[]): number => sum(values) / values.length;

export const dot = (first: number[], second: number[]): number =>
  first.reduce((total, value, i) => total + value * second[i], 0);

export const medianOf = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

export function deviation(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1));
}

export function standardError(values: number[]): number {
  return deviation(values) / Math.sqrt(values.length);
}
