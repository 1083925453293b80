/** The chances of 0 to `trials` events, by Pascal's rule. */
export function binomialMasses(trials: number, p: number): number[] {
  let masses = [1];
  for (let trial = 0; trial < trials; trial++) {
    const before = masses;
    masses = [...before, 0].map((mass, events) => (1 - p) * mass + p * (before[events - 1] ?? 0));
  }
  return masses;
}
