// A section that stands still runs in direct form II, in half the operations:
//
//   w = x + a1·w1 + a2·w2        y = b0·(x + c1·w1 + c2·w2)
//
// Each b0 is left out, and their product applied once at the end of a pass. Audio thread.

/** Direct form errs by about 1e-16 over a section's margin, so this keeps it under -160 dB. */
const LEAST_MARGIN = 1e-8;

/** One section at a time, worked out in place so that nothing is allocated. */
export class DirectForm {
  /** What `convert` reads beside the section: the factors on its g and on its k. */
  tuning = 0.5;
  damping = 0.5;
  a1 = 0.5;
  a2 = 0.5;
  b0 = 0.5;
  c1 = 0.5;
  c2 = 0.5;
  /** s1 = s1Scale·(w1 - w2) and s2 = s2Scale·(w1 + w2). */
  s1Scale = 0.5;
  s2Scale = 0.5;

  /** Converts the state-variable section at `at`. Returns false if that would cost accuracy. */
  convert(numbers: Float64Array, at: number): boolean {
    const g = numbers[at] * this.tuning;
    const k = numbers[at + 1] * this.damping;
    const direct = numbers[at + 3];
    const bandMix = numbers[at + 4] + (numbers[at + 1] - k) * direct;
    const square = g * g;
    const gain = 1 / (1 + square + g * k);
    // band = p·(w - w2) and low = q·(w + 2·w1 + w2).
    const p = numbers[at + 2] * g * gain;
    const q = p * g;
    const band = bandMix * p;
    const low = numbers[at + 5] * q;

    this.a1 = (2 - 2 * square) * gain;
    this.a2 = (g * k - (1 + square)) * gain;
    this.b0 = direct + (band + low);
    this.c1 = (this.a1 * (band + low) + 2 * low) / this.b0;
    this.c2 = (this.a2 * (band + low) + (low - band)) / this.b0;
    this.s1Scale = 2 * p;
    this.s2Scale = 2 * q;

    const margin = Math.min(square, 1) * gain * Math.min(k, 1);
    const startsWithDelay = !(Math.abs(this.b0) > 1e-20);
    return margin > LEAST_MARGIN && !startsWithDelay;
  }
}
