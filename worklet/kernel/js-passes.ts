// The two recurrences in TypeScript, one section and one channel at a time.
import { laneOf, placeInPass, slotOf, stateOf } from './lanes.js';
import {
  A1,
  A2,
  BLEND,
  C1,
  C2,
  DAMPING,
  ONES,
  PASS_GAIN,
  SECTION_SIZE,
  TINY_STATE,
  TUNING,
  W1,
  W2,
  WORK,
} from './layout.js';

function flush(space: Float64Array, at: number): void {
  if (!(Math.abs(space[at]) > TINY_STATE)) space[at] = 0;
}

/** That of `direct-form.ts`. `gainAt` is the address of a factor on the output. */
function runSlot(
  space: Float64Array,
  slot: number,
  gainAt: number,
  work: number,
  frames: number,
): void {
  const a1 = space[slot + A1];
  const a2 = space[slot + A2];
  const c1 = space[slot + C1];
  const c2 = space[slot + C2];
  const gain = space[gainAt];
  let w1 = space[slot + W1];
  let w2 = space[slot + W2];
  for (let at = work; at < work + 2 * frames; at += 2) {
    const x = space[at];
    const w = x + a2 * w2 + a1 * w1;
    space[at] = gain * (x + (c1 * w1 + c2 * w2));
    w2 = w1;
    w1 = w;
  }
  space[slot + W1] = w1;
  space[slot + W2] = w2;
  flush(space, slot + W1);
  flush(space, slot + W2);
}

export function runStill(
  space: Float64Array,
  at: number,
  sections: number,
  channels: number,
  frames: number,
): void {
  for (let c = 0; c < channels; c++)
    for (let s = 0; s < sections; s++) {
      const endsPass = s + 1 === sections || placeInPass(s + 1, c, sections, channels) === 0;
      const first = slotOf(s - placeInPass(s, c, sections, channels), c, sections, channels);
      const gainAt = endsPass ? at + first + PASS_GAIN : ONES;
      runSlot(space, at + slotOf(s, c, sections, channels), gainAt, WORK + laneOf(c), frames);
    }
}

/** That of `state-variable.ts`, as written there. `change` is 0 unless the section glides. */
function runSection(
  space: Float64Array,
  section: number,
  change: number,
  damping: number,
  state: number,
  work: number,
  frames: number,
): void {
  let g = space[section];
  let k = space[section + 1];
  let drive = space[section + 2];
  let direct = space[section + 3];
  let bandMix = space[section + 4];
  let lowMix = space[section + 5];
  let s1 = space[state];
  let s2 = space[state + 2];
  for (let n = 0; n < frames; n++) {
    if (change) {
      const blend = space[BLEND + n];
      g = space[section] + blend * space[change];
      k = space[section + 1] + blend * space[change + 1];
      drive = space[section + 2] + blend * space[change + 2];
      direct = space[section + 3] + blend * space[change + 3];
      bandMix = space[section + 4] + blend * space[change + 4];
      lowMix = space[section + 5] + blend * space[change + 5];
    }
    const damped = k * space[damping + n];
    const G = g * space[TUNING + n];
    const gain = 1 / (1 + G * (G + damped));
    const x = space[work + 2 * n];
    const band = gain * (s1 + G * (drive * x - s2));
    const low = s2 + G * band;
    s1 = 2 * band - s1;
    s2 = 2 * low - s2;
    space[work + 2 * n] = direct * x + (bandMix + (k - damped) * direct) * band + lowMix * low;
  }
  space[state] = s1;
  space[state + 2] = s2;
  flush(space, state);
  flush(space, state + 2);
}

export function runMoving(
  space: Float64Array,
  at: number,
  sections: number,
  channels: number,
  frames: number,
  resonating: number,
  gliding: boolean,
): void {
  for (let s = 0; s < sections; s++) {
    const section = at + s * SECTION_SIZE;
    const change = gliding ? section + sections * SECTION_SIZE : 0;
    const damping = s < sections - resonating ? ONES : DAMPING;
    for (let c = 0; c < channels; c++) {
      const state = at + stateOf(s, c, sections);
      runSection(space, section, change, damping, state, WORK + laneOf(c), frames);
    }
  }
}
