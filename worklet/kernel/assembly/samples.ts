// Four frames of two channels at a time. What lies past `frames` is never used.
import { AUDIO, CHUNK, LARGEST_SAMPLE, PARAM, TINY_SAMPLE, WORK } from '../layout';
import { firsts, seconds } from './vector';

const CHANNEL_BYTES = CHUNK * 4;
const LEFT = AUDIO * 8;
const RIGHT = LEFT + CHANNEL_BYTES;

/** x - x is 0 only where x is finite. */
function finite(x: v128): v128 {
  return v128.and(x, f32x4.eq(f32x4.sub(x, x), f32x4.splat(0)));
}

export function widen(channels: i32, frames: i32): bool {
  if (channels & 1)
    for (let n = 0; n < frames * 4; n += 16)
      v128.store(channels * CHANNEL_BYTES + n, f32x4.splat(0), LEFT);
  let any = f32x4.splat(0);
  for (let start = 0; start < channels * CHANNEL_BYTES; start += 2 * CHANNEL_BYTES) {
    const end = start + frames * 4;
    // Left-overs in the last vector must not count as sound.
    for (let at = end; at & 15; at += 4) {
      store<f32>(at, 0, LEFT);
      store<f32>(at, 0, RIGHT);
    }
    for (let at = start, to = 2 * start; at < end; at += 16, to += 64) {
      const left = finite(v128.load(at, LEFT));
      const right = finite(v128.load(at, RIGHT));
      any = v128.or(any, v128.or(left, right));
      const early = v128.shuffle<u32>(left, right, 0, 4, 1, 5);
      const late = v128.shuffle<u32>(left, right, 2, 6, 3, 7);
      v128.store(to, f64x2.promote_low_f32x4(early), WORK * 8);
      v128.store(to, f64x2.promote_low_f32x4(seconds(early, early)), WORK * 8 + 16);
      v128.store(to, f64x2.promote_low_f32x4(late), WORK * 8 + 32);
      v128.store(to, f64x2.promote_low_f32x4(seconds(late, late)), WORK * 8 + 48);
    }
  }
  // Without the sign bits, so that -0 is silence.
  return v128.any_true(f32x4.abs(any));
}

export function widenParam(at: i32, frames: i32): void {
  for (let n = 0; n < frames * 4; n += 8)
    v128.store(at * 8 + n * 2, f64x2.promote_low_f32x4(v128.load64_zero(n, PARAM * 8)));
}

/** Two frames, as left, left, right, right. */
function demote(at: usize): v128 {
  const first = f32x4.demote_f64x2_zero(v128.load(at, WORK * 8));
  const second = f32x4.demote_f64x2_zero(v128.load(at, WORK * 8 + 16));
  return v128.shuffle<u32>(first, second, 0, 4, 1, 5);
}

function limit(y: v128, tiny: v128, lowest: v128, largest: v128): v128 {
  return f32x4.pmin(f32x4.pmax(v128.and(y, f32x4.lt(tiny, f32x4.abs(y))), lowest), largest);
}

export function narrow(channels: i32, frames: i32): void {
  const largest = f32x4.splat(<f32>LARGEST_SAMPLE);
  const lowest = f32x4.neg(largest);
  const tiny = f32x4.splat(<f32>TINY_SAMPLE);
  for (let start = 0; start < channels * CHANNEL_BYTES; start += 2 * CHANNEL_BYTES)
    for (let at = start, from = 2 * start; at < start + frames * 4; at += 16, from += 64) {
      const early = inline.always(demote(from));
      const late = inline.always(demote(from + 32));
      v128.store(at, limit(firsts(early, late), tiny, lowest, largest), LEFT);
      v128.store(at, limit(seconds(early, late), tiny, lowest, largest), RIGHT);
    }
}
