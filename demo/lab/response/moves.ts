// What a handle does to the selected filter.
import { changeHum, changeSlot, options, slot } from '../../state/chain.js';
import { HUM_LIMITS } from '../../state/hum.js';
import { clamp, round } from '../../state/numbers.js';
import {
  applies,
  type Band,
  bandOf,
  isBand,
  isPass,
  isShelf,
  type Options,
  withBand,
} from '../../state/options.js';

/** What up and down changes, if anything. */
export const heightOption = (filter: Options): 'gain' | 'resonance' | 'Q' | undefined =>
  filter.family === 'biquad' && isPass(filter.type)
    ? 'Q'
    : (['gain', 'resonance'] as const).find((name) => applies(name, filter));

/** The filter with its curve, at its handle, `decibels` higher. */
export function raised(filter: Options, decibels: number): Options {
  const name = heightOption(filter);
  if (!name || !decibels) return filter;
  // A shelf's edge is half way up it.
  const step = isShelf(filter.type) && !isBand(filter) ? 2 * decibels : decibels;
  const [least, most] = name === 'resonance' ? [-12, 48] : [-40, 40];
  return {
    ...filter,
    [name]: clamp(Math.round(10 * ((filter[name] ?? 0) + step)) / 10, least, most),
  };
}

export const placedAt = (filter: Options, name: keyof Band, frequency: number): Options =>
  frequency === bandOf(filter)[name]
    ? filter
    : isBand(filter)
      ? withBand(filter, name, frequency)
      : { ...filter, frequency };

/** The part of a step that has not yet made a whole order. */
let left = 0;

function wholeOf(steps: number): number {
  const whole = Math.trunc((left += steps) * 1.001);
  left -= whole;
  return whole;
}

/** More `steps` give a higher order or, for a band unless `byOrder`, a narrower one. A biquad gets a higher Q, and a hum's order is its count. */
export function sharpen(steps: number, byOrder = false): void {
  const { hum } = slot.value;
  if (hum)
    return changeHum(
      byOrder
        ? { count: clamp(hum.count + wholeOf(steps), ...HUM_LIMITS.count) }
        : { width: round(clamp(hum.width * 0.85 ** steps, ...HUM_LIMITS.width)) },
    );
  const filter = options.value;
  if (filter.Q !== undefined) {
    const Q = isPass(filter.type)
      ? clamp(filter.Q + steps, -40, 40)
      : clamp(filter.Q / 0.85 ** steps, 0.05, 1000);
    return changeSlot({ options: { ...filter, Q: round(Q) } });
  }
  if (isBand(filter) && !byOrder) {
    const bandwidth = round(clamp(bandOf(filter).bandwidth * 0.85 ** steps, 0.001, 10), 4);
    return changeSlot({ options: withBand(filter, 'bandwidth', bandwidth) });
  }
  changeSlot({ options: { ...filter, order: clamp(filter.order + wholeOf(steps), 1, 64) } });
}
