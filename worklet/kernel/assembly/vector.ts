// Short names for arithmetic on two float64 lanes. The compiler inlines them all.
import { TINY_STATE } from '../layout';

export function both(x: f64): v128 {
  return f64x2.splat(x);
}
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a·b + c, in one instruction in the build for engines that have relaxed SIMD. */
export function madd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  else return add(mul(a, b), c);
}

/** A state, with what is about to turn subnormal as zero. */
export function flush(state: v128): v128 {
  return v128.and(state, f64x2.gt(f64x2.abs(state), both(TINY_STATE)));
}

/** NaN comes out as `low`. */
export function clamp(x: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(high, f64x2.pmax(low, x));
}

/** The first lane of each. */
export function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 0, 2);
}

/** The second lane of each. */
export function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 1, 3);
}
