// Sound that stops in mid-wave clicks, and a fade over its own last samples would spoil them. So it is
// carried on for a moment by linear prediction, and that is faded. Audio thread; allocates nothing.

/** Enough for the formants of a voice, or eight tones. */
const ORDER = 16;
/** The frames that a prediction is made from. */
export const KNOWN = 256;

const forward = new Float64Array(KNOWN);
const backward = new Float64Array(KNOWN);
const weights = new Float64Array(ORDER + 1);
const last = new Float64Array(ORDER);

/** Fits `weights` to the first `count` of `known` by Burg's method, whose predictor is always stable. */
function fit(known: Float32Array, count: number): void {
  let power = 0;
  for (let n = 0; n < count; n++) power += (forward[n] = backward[n] = known[n]) ** 2;
  weights.fill(0);
  weights[0] = 1;
  for (let order = 1; order <= ORDER && order < count; order++) {
    let cross = 0;
    let error = 0;
    for (let n = order; n < count; n++) {
      cross += forward[n] * backward[n - 1];
      error += forward[n] ** 2 + backward[n - 1] ** 2;
    }
    // What is left is rounding.
    if (error <= 1e-12 * power) return;
    const reflection = (-2 * cross) / error;
    for (let n = count - 1; n >= order; n--) {
      const ahead = forward[n];
      forward[n] = ahead + reflection * backward[n - 1];
      backward[n] = backward[n - 1] + reflection * ahead;
    }
    for (let low = 0, high = order; low <= high; low++, high--) {
      const weight = weights[low];
      weights[low] = weight + reflection * weights[high];
      if (low < high) weights[high] += reflection * weight;
    }
  }
}

/** Fills `tail` with what would follow the first `count` of `known`, fading out along `curve`. */
export function carryOn(
  known: Float32Array,
  count: number,
  tail: Float32Array,
  curve: Float32Array,
): void {
  fit(known, count);
  let peak = 0;
  for (let n = 0; n < count; n++) peak = Math.max(peak, Math.abs(known[n]));
  for (let k = 0; k < ORDER; k++) last[k] = k < count ? known[count - 1 - k] : 0;
  for (let n = 0; n < tail.length; n++) {
    let next = 0;
    for (let k = ORDER - 1; k >= 0; k--) {
      next -= weights[k + 1] * last[k];
      if (k) last[k] = last[k - 1];
    }
    last[0] = next;
    // A stable predictor can still swell for a time.
    tail[n] = Math.min(Math.max(next, -2 * peak), 2 * peak) * curve[n];
  }
}

/** An S-curve from 1 to 0, with no curvature at its ends. */
export const fadeOutCurve = (length: number): Float32Array =>
  Float32Array.from({ length }, (_, n) => {
    const x = (n + 1) / length;
    return 1 - x * x * x * (10 + x * (6 * x - 15));
  });
