// One filter of the lab's chain.
import {
  type ChainDesign,
  designChain,
  designFromMask,
  type AnyFilterOptions,
  type AnySpec,
  type Mask,
} from 'chebyshev-worklet';
import { round } from './numbers.js';
import { chainOf, type Overall, PLAIN } from './overall.js';
import { bandOf, complete, type Options, RATE } from './options.js';

/** What stands in where a chain needs a filter and has none. */
export const WIRE: AnyFilterOptions = { type: 'lowshelf', order: 1, gain: 0, frequency: 100 };
/** Handles crowd each other from 16 on, so no more are added one by one. A preset may bring all that a chain holds. */
export const MOST_ADDED = 16;
const MOST_FILTERS = 32;

export type MaskOptions = Required<Omit<Mask, 'sampleRate'>>;

/** It keeps both ways to state it, so that going from one to the other loses nothing. */
export interface Slot {
  on: boolean;
  /** From 0. It stays with the filter when others come and go. */
  colour: number;
  options: Options;
  mask?: MaskOptions;
  byMask?: boolean;
}

export const slotsOf = (filters: readonly AnyFilterOptions[]): Slot[] =>
  filters.map((options, colour) => ({ on: true, colour, options: complete(options) }));

export const maskOf = ({ mask, byMask }: Slot): MaskOptions | undefined =>
  byMask ? mask : undefined;

/** A mask may need another order at another rate. */
export function filterOf(slot: Slot, sampleRate = RATE): AnyFilterOptions {
  const mask = maskOf(slot);
  return mask ? designFromMask({ ...mask, sampleRate }).spec : slot.options;
}

/** Of the filters that are on, if any is. An error names the filter as the page numbers it. */
export function designAt(
  slots: Slot[],
  sampleRate: number,
  overall = PLAIN,
): ChainDesign<AnySpec> | undefined {
  const on = slots.filter((slot) => slot.on);
  const { filters: shelves, gain } = chainOf(overall);
  if (!on.length && !shelves.length && !gain) return undefined;
  try {
    // At a low rate, a shelf that lies above all of the sound does nothing.
    const below = shelves.filter(({ frequency }) => Number(frequency) < sampleRate / 2);
    const filters = [...on.map((slot) => filterOf(slot, sampleRate)), ...below];
    return designChain({ filters: filters.length ? filters : [WIRE], gain, sampleRate });
  } catch (cause) {
    const named = (_: string, n: string): string =>
      slots.length > 1 ? `in filter ${slots.indexOf(on[+n]) + 1}, ` : '';
    throw new RangeError((cause as Error).message.replace(/^filters\[(\d+)](?:\.|: )/, named), {
      cause,
    });
  }
}

/** Throws if there are too many, or if any cannot be designed, on or off. */
export function checkSlots(slots: Slot[], overall: Overall = PLAIN): void {
  if (!slots.length || slots.length > MOST_FILTERS)
    throw new RangeError(
      `a chain in the lab has 1 to ${MOST_FILTERS} filters; got ${slots.length}`,
    );
  designAt(
    slots.map((slot) => ({ ...slot, on: true })),
    RATE,
  );
  const [on, shelves] = [slots.filter((slot) => slot.on).length, chainOf(overall).filters.length];
  if (on + shelves > MOST_FILTERS)
    throw new RangeError(
      `${overall.sliders.length} sliders leave room for ${MOST_FILTERS - shelves} filters that are on; got ${on}`,
    );
  designAt(slots, RATE, overall);
}

/** A mask to start from: near a filter, and well within every family's reach. */
export function maskNear(options: Options, type: Options['type']): MaskOptions {
  const centre = Math.min(Math.max(bandOf(options).centre, 20), 7000);
  const at = (ratio: number): number => round(centre * ratio, 2);
  const inner = [at(0.7), at(1.4)] as const;
  const outer = [at(0.4), at(2.5)] as const;
  const [passband, stopband] =
    type === 'bandstop' || type === 'notch'
      ? [outer, inner]
      : type.startsWith('band')
        ? [inner, outer]
        : [at(1), at(type.startsWith('low') ? 1.5 : 0.66)];
  const family = options.family === 'biquad' ? 'butterworth' : options.family;
  return { family, passband, stopband, ripple: 1, attenuation: 60 };
}
