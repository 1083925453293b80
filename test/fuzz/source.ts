/** A seeded source of awkward arguments. */
export class Source {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed ^ 0x5bd1e995, 0x9e3779b1);
  }

  /** In (0, 1): a counter through the finaliser of MurmurHash3. */
  uniform(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  }

  chance(p: number): boolean {
    return this.uniform() < p;
  }

  whole(from: number, to: number): number {
    return Math.min(from + Math.floor(this.uniform() * (to - from + 1)), to);
  }

  pick<Value>(values: readonly Value[]): Value {
    return values[this.whole(0, values.length - 1)];
  }

  /** Log-uniform between two powers of ten, and sometimes just at one of them. */
  magnitude(from: number, to: number): number {
    const power = this.chance(0.06) ? this.pick([from, to]) : from + (to - from) * this.uniform();
    // A parsed power of ten is exact, where the operator may land just past a limit.
    return Number.isInteger(power) ? Number(`1e${power}`) : 10 ** power;
  }

  signed(from: number, to: number): number {
    return this.pick([-1, 1]) * this.magnitude(from, to);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Anywhere in [0, 1], and often next to an end. */
  probability(): number {
    if (this.chance(0.4)) return this.uniform();
    return this.pick([0, 0.5, 1, this.magnitude(-323, 0), this.magnitude(-20, 0), 1 - this.magnitude(-16, 0)]);
  }

  level(): number {
    return this.pick([0.95, 0.5, this.uniform(), this.uniform(), this.magnitude(-12, 0), 1 - this.magnitude(-16, 0)]);
  }

  /** From 1 to 10^digits, and mostly small. */
  size(digits: number): number {
    return Math.round(this.magnitude(0, this.chance(0.5) ? Math.min(digits, 2) : digits));
  }

  /** From 0 to the total, and often at or near an end. */
  part(total: number): number {
    const near = Math.min(this.pick([0, 0, 1, this.size(Math.log10(total + 1))]), total);
    return this.chance(0.4) ? this.whole(0, total) : this.pick([near, total - near]);
  }

  /** Values of one of many kinds: tied, nearly tied, constant, skewed, or over many orders of magnitude. */
  values(length: number, signed = false): number[] {
    const scale = this.chance(0.7) ? 1 : this.magnitude(-99, 98);
    const draw = this.pick([
      () => this.uniform() * scale,
      () => -Math.log(this.uniform()) * scale,
      () => this.whole(0, 6) * scale,
      () => this.whole(0, 3) * 0.1 + this.whole(0, 3) * 0.1,
      () => scale * (1 + this.whole(0, 4) * 7e-13),
      () => (this.chance(0.9) ? scale : 0),
      () => this.magnitude(-100, 100),
    ]);
    const flips = signed && this.chance(0.6);
    return Array.from({ length }, () => (flips ? this.pick([-1, 1]) : 1) * draw());
  }

  /** The same numbers in another kind of array, where they fit it. */
  container(values: number[]): ArrayLike<number> {
    const Typed = this.pick([Float64Array, Float32Array, Int32Array, Uint8Array]);
    if (this.chance(0.2) && Typed.from(values).every((value, i) => value === values[i])) return Typed.from(values);
    return this.chance(0.05) ? { ...values, length: values.length } : values;
  }

  /** Each option with some chance. */
  options(makers: Record<string, () => unknown>, chance = 0.5): Record<string, unknown> {
    const chosen = Object.entries(makers).filter(() => this.chance(chance));
    return Object.fromEntries(chosen.map(([name, make]) => [name, make()]));
  }

  confidence(): Record<string, unknown> {
    return this.options({ level: () => this.level(), alternative: () => this.pick(["two-sided", "less", "greater"]) });
  }

  /** Always with few draws, so that a case is quick. */
  sampling(fewest = 10, most = 400): Record<string, unknown> {
    const optional = this.options({
      seed: () => this.pick([0, 2 ** 53 - 1, this.size(15)]),
      onProgress: () => () => {},
    });
    return { draws: this.whole(fewest, most), ...optional };
  }
}
