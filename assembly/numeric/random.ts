import { normalQuantile } from "../special/normal";
import { Numbers } from "./scratch";
import { linePair, loadPair, storePair } from "./vector";
import { HEIGHTS, prepareZiggurat, TAIL_START, WIDTHS } from "./ziggurat";

/** A round of rejection sampling ends with probability 0.95 or more. */
const MAX_ROUNDS = 100;
const ONE_BITS: u64 = 0x3ff0000000000000;
const GOLDEN: u64 = u64(0x9e3779b9) * 0x100000000 + 0x7f4a7c15;

/** The finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
function scramble(value: u64): u64 {
  const first = (value ^ (value >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  const second = (first ^ (first >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return second ^ (second >> 31);
}

function rotate(pair: v128, by: i32): v128 {
  return v128.or(i64x2.shl(pair, by), i64x2.shr_u(pair, 64 - by));
}

/** In [0, 1), from the top 52 bits. */
function fraction(bits: u64): f64 {
  return reinterpret<f64>((bits >> 12) | ONE_BITS) - 1;
}

/** The library's one generator: xoshiro256++ (Blackman and Vigna 2021), twice over in a vector's lanes. */
export class Random {
  private s0: v128 = i64x2.splat(0);
  private s1: v128 = i64x2.splat(0);
  private s2: v128 = i64x2.splat(0);
  private s3: v128 = i64x2.splat(0);
  private spare: u64 = 0;
  private hasSpare: bool = false;

  /** Each seed and stream starts at an unrelated point of a period of 2²⁵⁶. */
  constructor(seed: f64, stream: i32 = 0) {
    const state = changetype<usize>(this) + offsetof<Random>("s0");
    for (let word: u64 = 0; word < 8; word++) {
      const fromSeed = scramble(u64(seed) + (word + 1) * GOLDEN);
      store<u64>(state + (usize(word) << 3), scramble(fromSeed + u64(stream) * GOLDEN));
    }
    prepareZiggurat();
  }

  /** From here on this generator repeats what the other will give. */
  follow(other: Random): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Random>());
  }

  private bitsPair(): v128 {
    const s0 = this.s0;
    const s1 = this.s1;
    const s2 = v128.xor(this.s2, s0);
    const s3 = this.s3;
    const mixed = v128.xor(s3, s1);
    this.s0 = v128.xor(s0, mixed);
    this.s1 = v128.xor(s1, s2);
    this.s2 = v128.xor(s2, i64x2.shl(s1, 17));
    this.s3 = inline.always(rotate(mixed, 45));
    return i64x2.add(inline.always(rotate(i64x2.add(s0, s3), 23)), s0);
  }

  bits(): u64 {
    this.hasSpare = !this.hasSpare;
    if (!this.hasSpare) return this.spare;
    const pair = inline.always(this.bitsPair());
    this.spare = i64x2.extract_lane(pair, 1);
    return i64x2.extract_lane(pair, 0);
  }

  /** Strictly between 0 and 1. */
  uniform(): f64 {
    return fraction(this.bits()) + 0.5 * f64.EPSILON;
  }

  exponential(): f64 {
    return this.exponentialFrom(this.bits());
  }

  private exponentialFrom(firstBits: u64): f64 {
    let offset: f64 = 0;
    for (let round = 0, bits = firstBits; round < MAX_ROUNDS; round++, bits = this.bits()) {
      const layer = usize(bits & 255) << 3;
      const x = fraction(bits) * load<f64>(WIDTHS + layer);
      if (x < load<f64>(WIDTHS + layer, 8)) return offset + x;
      if (layer === 0) offset += TAIL_START;
      else {
        const floor = load<f64>(HEIGHTS + layer);
        if (floor + this.uniform() * (load<f64>(HEIGHTS + layer, 8) - floor) < Math.exp(-x)) return offset + x;
      }
    }
    throw new Error("the exponential sampler");
  }

  /** target = source + scale·E, with a fresh standard exponential for each element. Lengths are even. */
  addExponentials(source: Numbers, scale: f64, target: Numbers): void {
    const one = i64x2.splat(ONE_BITS);
    const scales = f64x2.splat(scale);
    for (let i = 0, end = target.length; i < end; i += 2) {
      const bits = inline.always(this.bitsPair());
      const first = v128.load(WIDTHS + (usize(i8x16.extract_lane_u(bits, 0)) << 3));
      const second = v128.load(WIDTHS + (usize(i8x16.extract_lane_u(bits, 8)) << 3));
      const fractions = f64x2.sub(v128.or(i64x2.shr_u(bits, 12), one), one);
      let pair = f64x2.mul(fractions, v128.shuffle<f64>(first, second, 0, 2));
      if (i64x2.bitmask(f64x2.ge(pair, v128.shuffle<f64>(first, second, 1, 3))) !== 0) {
        const left = this.exponentialFrom(i64x2.extract_lane(bits, 0));
        pair = f64x2(left, this.exponentialFrom(i64x2.extract_lane(bits, 1)));
      }
      storePair(target, i, linePair(loadPair(source, i), scales, pair));
    }
  }

  normal(): f64 {
    return normalQuantile(this.uniform());
  }

  /** With unit scale (Marsaglia and Tsang 2000). */
  gamma(shape: f64): f64 {
    if (shape < 1) return Math.exp(this.logGamma(shape));
    const d = shape - 1.0 / 3;
    const c = 1 / sqrt(9 * d);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const z = this.normal();
      const w = c * z;
      if (w <= -1) continue;
      const growth = w * (3 + w * (3 + w));
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (3 * Math.log1p(w) - growth))
        return d * (1 + w) * (1 + w) * (1 + w);
    }
    throw new Error("the gamma sampler");
  }

  /** The log of a gamma variate, which a small shape would underflow. */
  logGamma(shape: f64): f64 {
    return shape < 1 ? Math.log(this.gamma(shape + 1)) - this.exponential() / shape : Math.log(this.gamma(shape));
  }

  beta(a: f64, b: f64): f64 {
    if (min(a, b) < 1) return Math.exp(this.logBeta(a, b));
    const first = this.gamma(a);
    return first / (first + this.gamma(b));
  }

  logBeta(a: f64, b: f64): f64 {
    const logOdds = this.logGamma(a) - this.logGamma(b);
    return min(logOdds, 0) - Math.log1p(Math.exp(-abs(logOdds)));
  }
}
