// What the params come to for each frame, two frames a vector.
import {
  DAMPING,
  DETUNE,
  HIGHEST,
  LEAST_RESONANCE,
  LOWEST,
  MOST_RESONANCE,
  RADIANS,
  TUNING,
} from '../layout';
import { add, both, clamp, div, madd, mul, sub } from './vector';

/** 2^x to 1e-13: the whole part goes into the exponent bits, the rest through a Padé approximant. */
function exp2(x: v128): v128 {
  x = clamp(x, both(-1000), both(1000));
  const whole = f64x2.nearest(x);
  const y = mul(sub(x, whole), both(Math.LN2 / 8));
  const even = madd(mul(y, y), both(12), both(120));
  const odd = mul(y, madd(y, y, both(60)));
  let power = div(add(even, odd), sub(even, odd));
  power = mul(power, power);
  power = mul(power, power);
  power = mul(power, power);
  return mul(power, i64x2.shl(add(whole, both(4503599627370496 + 1023)), 52));
}

/** The terms of Lambert's fraction for the tangent: those above the line, and those below. */
const LAMBERT = memory.data<f64>([-36, 6930, -270270, 2027025, -630, 51975, -945945, 2027025]);

/** Loading a constant vector is faster than having the engine build it. */
function term(index: i32): v128 {
  return v128.load64_splat(LAMBERT + index * 8);
}

/** tan 2y below π/2, to rounding: Lambert's fraction for y, then the double-angle rule. */
function tanOfTwice(y: v128): v128 {
  const z = mul(y, y);
  const sine = mul(y, madd(madd(madd(z, term(0), term(1)), z, term(2)), z, term(3)));
  const cosine = madd(madd(madd(add(z, term(4)), z, term(5)), z, term(6)), z, term(7));
  return div(mul(add(sine, sine), cosine), mul(sub(cosine, sine), add(cosine, sine)));
}

export function tune(frames: i32, detuned: bool, prewarped: bool): void {
  if (detuned)
    for (let at = 0; at < frames * 8; at += 16) {
      const factor = inline.always(exp2(mul(v128.load(at, DETUNE * 8), both(1.0 / 1200))));
      v128.store(at, mul(v128.load(at, TUNING * 8), factor), TUNING * 8);
    }
  const lowest = v128.load64_splat(LOWEST * 8);
  const highest = v128.load64_splat(HIGHEST * 8);
  const halfRadians = both(load<f64>(RADIANS * 8) / 2);
  for (let at = 0; at < frames * 8; at += 16) {
    const cutoff = v128.load(at, TUNING * 8);
    const open = f64x2.gt(cutoff, lowest);
    const half = mul(v128.and(open, f64x2.pmin(cutoff, highest)), halfRadians);
    v128.store(at, prewarped ? tanOfTwice(half) : add(half, half), TUNING * 8);
  }
}

export function damp(frames: i32): void {
  const octavesPerDecibel = both(-Math.LN10 / Math.LN2 / 20);
  for (let at = 0; at < frames * 8; at += 16) {
    const given = v128.load(at, DAMPING * 8);
    const number = v128.and(given, f64x2.eq(given, given));
    const decibels = clamp(number, both(LEAST_RESONANCE), v128.load64_splat(MOST_RESONANCE * 8));
    v128.store(at, inline.always(exp2(mul(decibels, octavesPerDecibel))), DAMPING * 8);
  }
}
