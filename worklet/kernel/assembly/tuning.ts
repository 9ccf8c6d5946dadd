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

/** tan x below π/2, to rounding: Lambert's fraction for the half angle, then the double-angle rule. */
function tan(x: v128): v128 {
  const y = mul(x, both(0.5));
  const z = mul(y, y);
  const sine = mul(
    y,
    madd(madd(madd(z, both(-36), both(6930)), z, both(-270270)), z, both(2027025)),
  );
  const cosine = madd(
    madd(madd(add(z, both(-630)), z, both(51975)), z, both(-945945)),
    z,
    both(2027025),
  );
  return div(mul(add(sine, sine), cosine), mul(sub(cosine, sine), add(cosine, sine)));
}

export function tune(frames: i32, detuned: bool, prewarped: bool): void {
  for (let at = 0; at < frames * 8; at += 16) {
    let cutoff = v128.load(at, TUNING * 8);
    if (detuned)
      cutoff = mul(cutoff, inline.always(exp2(mul(v128.load(at, DETUNE * 8), both(1.0 / 1200)))));
    const open = f64x2.gt(cutoff, v128.load64_splat(LOWEST * 8));
    cutoff = v128.and(open, f64x2.pmin(cutoff, v128.load64_splat(HIGHEST * 8)));
    const angle = mul(cutoff, v128.load64_splat(RADIANS * 8));
    v128.store(at, prewarped ? tan(angle) : angle, TUNING * 8);
  }
}

export function damp(frames: i32): void {
  const octavesPerDecibel = both(-Math.LN10 / Math.LN2 / 20);
  for (let at = 0; at < frames * 8; at += 16) {
    const given = v128.load(at, DAMPING * 8);
    const number = v128.and(given, f64x2.eq(given, given));
    const decibels = clamp(number, both(LEAST_RESONANCE), both(MOST_RESONANCE));
    v128.store(at, inline.always(exp2(mul(decibels, octavesPerDecibel))), DAMPING * 8);
  }
}
