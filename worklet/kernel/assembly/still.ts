// The fast pass, for sections that stand still: the recurrence of `../direct-form.ts`.
import * as layout from '../layout';
import { narrow, widen } from './samples';
import { add, both, firsts, flush, madd, mul, seconds } from './vector';

// In bytes: the vectors of a slot, and the four slots of a pass.
const A1 = layout.A1 * 8;
const A2 = layout.A2 * 8;
const C1 = layout.C1 * 8;
const C2 = layout.C2 * 8;
const W1 = layout.W1 * 8;
const W2 = layout.W2 * 8;
const PASS_GAIN = layout.PASS_GAIN * 8;
const SAVED_W1 = layout.SAVED_W1 * 8;
const SAVED_W2 = layout.SAVED_W2 * 8;
const SLOT = layout.SLOT_SIZE * 8;
const P = 0;
const Q = SLOT;
const R = 2 * SLOT;
const S = 3 * SLOT;

/** Frames by which the second lane of a folded channel trails the first. */
const LAG = 16;
/** Where the frames of a folded channel lie while they run. */
const SLICE = layout.SCRATCH * 8;

function feedback(x: v128, a1: v128, w1: v128, a2: v128, w2: v128): v128 {
  return madd(a1, w1, madd(a2, w2, x));
}

/** The states are summed apart from the input, which then waits for one addition only. */
function output(x: v128, c1: v128, w1: v128, c2: v128, w2: v128): v128 {
  return add(x, madd(c1, w1, mul(c2, w2)));
}

/**
 * Up to four sections at once, so that their states stay in registers and their latencies overlap,
 * and two frames a step, so that each coefficient is loaded once for both. `count` is a constant
 * wherever this is inlined, so each size of pass gets a loop with no branch in it.
 */
// prettier-ignore
function runPass(at: usize, work: usize, end: usize, count: i32): void {
  let p1 = v128.load(at, P + W1), p2 = v128.load(at, P + W2);
  let q1 = p1, q2 = p2, r1 = p1, r2 = p2, s1 = p1, s2 = p2;
  if (count > 1) { q1 = v128.load(at, Q + W1); q2 = v128.load(at, Q + W2); }
  if (count > 2) { r1 = v128.load(at, R + W1); r2 = v128.load(at, R + W2); }
  if (count > 3) { s1 = v128.load(at, S + W1); s2 = v128.load(at, S + W2); }
  let a1: v128, a2: v128, c1: v128, c2: v128, w: v128;
  for (; work < end; work += 32) {
    let x = v128.load(work), y = v128.load(work, 16);

    a1 = v128.load(at, P + A1); a2 = v128.load(at, P + A2); c1 = v128.load(at, P + C1); c2 = v128.load(at, P + C2);
    w = feedback(x, a1, p1, a2, p2); x = output(x, c1, p1, c2, p2); p2 = w;
    w = feedback(y, a1, p2, a2, p1); y = output(y, c1, p2, c2, p1); p1 = w;
    if (count > 1) {
      a1 = v128.load(at, Q + A1); a2 = v128.load(at, Q + A2); c1 = v128.load(at, Q + C1); c2 = v128.load(at, Q + C2);
      w = feedback(x, a1, q1, a2, q2); x = output(x, c1, q1, c2, q2); q2 = w;
      w = feedback(y, a1, q2, a2, q1); y = output(y, c1, q2, c2, q1); q1 = w;
    }
    if (count > 2) {
      a1 = v128.load(at, R + A1); a2 = v128.load(at, R + A2); c1 = v128.load(at, R + C1); c2 = v128.load(at, R + C2);
      w = feedback(x, a1, r1, a2, r2); x = output(x, c1, r1, c2, r2); r2 = w;
      w = feedback(y, a1, r2, a2, r1); y = output(y, c1, r2, c2, r1); r1 = w;
    }
    if (count > 3) {
      a1 = v128.load(at, S + A1); a2 = v128.load(at, S + A2); c1 = v128.load(at, S + C1); c2 = v128.load(at, S + C2);
      w = feedback(x, a1, s1, a2, s2); x = output(x, c1, s1, c2, s2); s2 = w;
      w = feedback(y, a1, s2, a2, s1); y = output(y, c1, s2, c2, s1); s1 = w;
    }

    const gain = v128.load(at, PASS_GAIN);
    v128.store(work, mul(x, gain));
    v128.store(work, mul(y, gain), 16);
  }
  v128.store(at, flush(p1), P + W1); v128.store(at, flush(p2), P + W2);
  if (count > 1) { v128.store(at, flush(q1), Q + W1); v128.store(at, flush(q2), Q + W2); }
  if (count > 2) { v128.store(at, flush(r1), R + W1); v128.store(at, flush(r2), R + W2); }
  if (count > 3) { v128.store(at, flush(s1), S + W1); v128.store(at, flush(s2), S + W2); }
}

/** The frame that is left over from an odd number. */
function runFrame(at: usize, work: usize, count: i32): void {
  let x = v128.load(work);
  for (let slot = at; slot < at + count * SLOT; slot += SLOT) {
    const w1 = v128.load(slot, W1);
    const w2 = v128.load(slot, W2);
    v128.store(slot, flush(feedback(x, v128.load(slot, A1), w1, v128.load(slot, A2), w2)), W1);
    v128.store(slot, w1, W2);
    x = output(x, v128.load(slot, C1), w1, v128.load(slot, C2), w2);
  }
  v128.store(work, mul(x, v128.load(at, PASS_GAIN)));
}

function runSlots(at: usize, slots: i32, work: usize, frames: i32): void {
  const end = work + (frames & ~1) * 16;
  for (; slots > 0; slots -= layout.PASS_SIZE, at += layout.PASS_SIZE * SLOT) {
    if (slots >= 4) inline.always(runPass(at, work, end, 4));
    else if (slots == 3) inline.always(runPass(at, work, end, 3));
    else if (slots == 2) inline.always(runPass(at, work, end, 2));
    else inline.always(runPass(at, work, end, 1));
    if (frames & 1) runFrame(at, end, min(slots, layout.PASS_SIZE));
  }
}

/** Runs the slice, and leaves the state of the lane at byte `idle` as it was. */
function runOneLane(at: usize, slots: i32, frames: i32, idle: usize): void {
  const end = at + slots * SLOT;
  for (let slot = at + idle; slot < end; slot += SLOT) {
    store<f64>(slot, load<f64>(slot, W1), SAVED_W1);
    store<f64>(slot, load<f64>(slot, W2), SAVED_W2);
  }
  runSlots(at, slots, SLICE, frames);
  for (let slot = at + idle; slot < end; slot += SLOT) {
    store<f64>(slot, load<f64>(slot, SAVED_W1), W1);
    store<f64>(slot, load<f64>(slot, SAVED_W2), W2);
  }
}

/**
 * A lone channel, with the later half of its sections on the second lane. That lane takes what the
 * first gave for the slice before, so it sits out the first slice and has the last to itself.
 */
function runFolded(at: usize, slots: i32, work: usize, frames: i32): void {
  const lag = frames % LAG == 0 ? LAG : frames;
  const bytes = lag * 16;
  const silence = both(0);
  for (let n = 0; n < bytes; n += 16) v128.store(n, v128.load(work + n), SLICE);
  runOneLane(at, slots, lag, 8);
  for (const end = work + frames * 16; work < end; work += bytes) {
    const last = work + bytes == end;
    for (let n = 0; n < bytes; n += 16) {
      const next = last ? silence : v128.load(work + bytes + n);
      v128.store(n, firsts(next, v128.load(n, SLICE)), SLICE);
    }
    if (last) runOneLane(at, slots, lag, 0);
    else runSlots(at, slots, SLICE, lag);
    for (let n = 0; n < bytes; n += 16) v128.store(work + n, seconds(v128.load(n, SLICE), silence));
  }
}

export function runStill(block: i32, sections: i32, channels: i32, frames: i32): void {
  let at: usize = block * 8;
  let work: usize = layout.WORK * 8;
  for (; channels > 0; channels -= 2, at += sections * SLOT, work += layout.PAIR_SIZE * 8)
    if (channels == 1 && sections >= layout.FOLD_FROM)
      runFolded(at, (sections + 1) >> 1, work, frames);
    else runSlots(at, sections, work, frames);
}

export function passStill(block: i32, sections: i32, channels: i32): bool {
  const sounding = widen(channels, layout.CHUNK);
  runStill(block, sections, channels, layout.CHUNK);
  narrow(channels, layout.CHUNK);
  return sounding;
}
