// The general pass: the recurrence of `../state-variable.ts`, with new coefficients for every frame.
import { DAMPING, ONES, PAIR_SIZE, PASS_SIZE, STATE_SIZE, WORK } from '../layout';
import {
  BAND_MIX,
  DIRECT,
  DRIVE,
  G,
  GAIN,
  GAIN_G,
  holdMixes,
  LOW_MIX,
  SECTION_BYTES,
  TABLE,
  tunePair,
  varySection,
} from './coefficients';
import { add, flush, madd, mul, sub } from './vector';

const STATE_BYTES = STATE_SIZE * 8;
// The tables of the four sections of a pass.
const P = 0;
const Q = TABLE;
const R = 2 * TABLE;
const S = 3 * TABLE;

function driven(table: usize, x: v128, s2: v128): v128 {
  return sub(mul(v128.load64_splat(table, DRIVE), x), s2);
}

function mixed(table: usize, x: v128, band: v128, low: v128): v128 {
  const direct = mul(v128.load64_splat(table, DIRECT), x);
  const withBand = madd(v128.load64_splat(table, BAND_MIX), band, direct);
  return madd(v128.load64_splat(table, LOW_MIX), low, withBand);
}

/**
 * Up to four sections at once, with their states in registers. The drives and mixes are read at
 * frame `n & mixMask`, so a mask of 0 holds them. With `allPole`, only `low` is mixed in.
 *
 * Each next state comes straight from the sum in `band`, which is the shortest chain from one frame
 * to the next. A state and its next then add up to twice `band`, or twice `low`.
 */
// prettier-ignore
function runPass(state: usize, work: usize, frames: i32, count: i32, mixMask: i32, allPole: bool): void {
  let p1 = v128.load(state), p2 = v128.load(state, 16);
  let q1 = p1, q2 = p2, r1 = p1, r2 = p2, s1 = p1, s2 = p2;
  if (count > 1) { q1 = v128.load(state, 32); q2 = v128.load(state, 48); }
  if (count > 2) { r1 = v128.load(state, 64); r2 = v128.load(state, 80); }
  if (count > 3) { s1 = v128.load(state, 96); s2 = v128.load(state, 112); }
  let sum: v128, next1: v128, next2: v128;
  for (let n = 0; n < frames * 8; n += 8, work += 16) {
    const m = n & mixMask;
    let x = v128.load(work);

    sum = madd(v128.load64_splat(n, P + G), allPole ? sub(x, p2) : driven(m + P, x, p2), p1);
    next1 = sub(mul(v128.load64_splat(n, P + GAIN), sum), p1);
    next2 = madd(v128.load64_splat(n, P + GAIN_G), sum, p2);
    x = allPole ? mul(v128.load64_splat(P + LOW_MIX), add(p2, next2)) : inline.always(mixed(m + P, x, add(p1, next1), add(p2, next2)));
    p1 = next1; p2 = next2;
    if (count > 1) {
      sum = madd(v128.load64_splat(n, Q + G), allPole ? sub(x, q2) : driven(m + Q, x, q2), q1);
      next1 = sub(mul(v128.load64_splat(n, Q + GAIN), sum), q1);
      next2 = madd(v128.load64_splat(n, Q + GAIN_G), sum, q2);
      x = allPole ? mul(v128.load64_splat(Q + LOW_MIX), add(q2, next2)) : inline.always(mixed(m + Q, x, add(q1, next1), add(q2, next2)));
      q1 = next1; q2 = next2;
    }
    if (count > 2) {
      sum = madd(v128.load64_splat(n, R + G), allPole ? sub(x, r2) : driven(m + R, x, r2), r1);
      next1 = sub(mul(v128.load64_splat(n, R + GAIN), sum), r1);
      next2 = madd(v128.load64_splat(n, R + GAIN_G), sum, r2);
      x = allPole ? mul(v128.load64_splat(R + LOW_MIX), add(r2, next2)) : inline.always(mixed(m + R, x, add(r1, next1), add(r2, next2)));
      r1 = next1; r2 = next2;
    }
    if (count > 3) {
      sum = madd(v128.load64_splat(n, S + G), allPole ? sub(x, s2) : driven(m + S, x, s2), s1);
      next1 = sub(mul(v128.load64_splat(n, S + GAIN), sum), s1);
      next2 = madd(v128.load64_splat(n, S + GAIN_G), sum, s2);
      x = allPole ? mul(v128.load64_splat(S + LOW_MIX), add(s2, next2)) : inline.always(mixed(m + S, x, add(s1, next1), add(s2, next2)));
      s1 = next1; s2 = next2;
    }

    v128.store(work, x);
  }
  v128.store(state, flush(p1)); v128.store(state, flush(p2), 16);
  if (count > 1) { v128.store(state, flush(q1), 32); v128.store(state, flush(q2), 48); }
  if (count > 2) { v128.store(state, flush(r1), 64); v128.store(state, flush(r2), 80); }
  if (count > 3) { v128.store(state, flush(s1), 96); v128.store(state, flush(s2), 112); }
}

/** Whether sections are low-passes without zeros: a drive of 1, and nothing mixed in but `low`. */
function areAllPole(section: usize, count: i32): bool {
  for (const end = section + count * SECTION_BYTES; section < end; section += SECTION_BYTES)
    if (load<f64>(section, 16) != 1 || load<f64>(section, 24) != 0 || load<f64>(section, 32) != 0)
      return false;
  return true;
}

/** The address of the factors on a section's k. */
function dampingOf(section: i32, firstResonating: i32): usize {
  return (section < firstResonating ? ONES : DAMPING) * 8;
}

export function runMoving(
  block: i32,
  sections: i32,
  channels: i32,
  frames: i32,
  resonating: i32,
  gliding: bool,
): void {
  const toChange = sections * SECTION_BYTES;
  const firstResonating = sections - resonating;
  for (let first = 0; first < sections; first += PASS_SIZE) {
    const count = min(PASS_SIZE, sections - first);
    const at = block * 8 + first * SECTION_BYTES;
    const allPole = !gliding && areAllPole(at, count);
    const mixesMove = gliding || (!allPole && first + count > firstResonating);

    for (let n = 0; n < count; n++) {
      const section = at + n * SECTION_BYTES;
      const damping = dampingOf(first + n, firstResonating);
      if (mixesMove) varySection(n * TABLE, section, toChange, damping, gliding, frames);
      else {
        holdMixes(n * TABLE, section);
        // A last odd section is paired with itself.
        const other = n + 1 < count ? section + SECTION_BYTES : section;
        const otherDamping = dampingOf(first + min(n + 1, count - 1), firstResonating);
        if (n % 2 == 0) tunePair(n * TABLE, section, other, damping, otherDamping, frames);
      }
    }

    let state = block * 8 + 2 * toChange + first * STATE_BYTES;
    let work = WORK * 8;
    for (let channel = 0; channel < channels; channel += 2) {
      // The commonest pass gets a copy of the loop with no branch in it.
      if (allPole && count == 4) inline.always(runPass(state, work, frames, 4, 0, true));
      else if (allPole) inline.always(runPass(state, work, frames, count, 0, true));
      else inline.always(runPass(state, work, frames, count, mixesMove ? -1 : 0, false));
      state += sections * STATE_BYTES;
      work += PAIR_SIZE * 8;
    }
  }
}
