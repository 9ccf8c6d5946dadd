// One item of the lab's chain: a filter, or a hum with all its notches.
import {
  type ChainDesign,
  designChain,
  designFromMask,
  type AnyFilterOptions,
  type AnySpec,
  type Mask,
} from 'chebyshev-worklet';
import { type Hum, notchesOf } from './hum.js';
import { round } from './numbers.js';
import { chainOf, type Overall, PLAIN } from './overall.js';
import { bandOf, complete, isBand, type Options, RATE } from './options.js';

/** What stands in where a chain needs a filter and has none. */
export const WIRE: AnyFilterOptions = { type: 'lowshelf', order: 1, gain: 0, frequency: 10 };
/** Handles crowd each other from 16 on, so no more are added one by one. A preset may bring all that a chain holds. */
export const MOST_ADDED = 16;
export const MOST_FILTERS = 32;
const RATES = [100, 768000];

export type MaskOptions = Required<Omit<Mask, 'sampleRate'>>;

/** It keeps both ways to state it, so that going from one to the other loses nothing. */
export interface Slot {
  on: boolean;
  /** From 0. It stays with the filter when others come and go. */
  colour: number;
  options: Options;
  mask?: MaskOptions;
  byMask?: boolean;
  /** With it, `options` are those of its lowest notch. */
  hum?: Hum;
  /** Whether "Find hum" added it, and may replace it. */
  found?: true;
}

export type Item = AnyFilterOptions | { hum: Hum };

export const slotOf = (item: Item, colour: number, sampleRate = RATE): Slot =>
  'hum' in item
    ? { ...slotOf(notchesOf(item.hum, sampleRate)[0], colour, sampleRate), hum: item.hum }
    : { on: true, colour, options: complete(item, sampleRate) };

export const slotsOf = (items: readonly Item[], sampleRate = RATE): Slot[] =>
  items.map((item, colour) => slotOf(item, colour, sampleRate));

export const maskOf = ({ mask, byMask }: Slot): MaskOptions | undefined =>
  byMask ? mask : undefined;

/** At another rate a mask may need another order, and a hum have fewer harmonics. */
export function filtersOf(slot: Slot, sampleRate = RATE): AnyFilterOptions[] {
  if (slot.hum) return notchesOf(slot.hum, sampleRate);
  const mask = maskOf(slot);
  return [mask ? designFromMask({ ...mask, sampleRate }).spec : slot.options];
}

/** The filter at the rate that the page plays at. An edge too high for that lies just within it. */
export function heard(filter: Options): Options {
  const lower = (frequency: number, room: number): number => Math.min(frequency, RATE / 2 - room);
  if (!filter.sampleRate || filter.sampleRate <= RATE) return complete(filter, RATE);
  const { frequency } = filter;
  try {
    return complete(filter, RATE);
  } catch {
    const { low, high } = bandOf(filter);
    return complete(
      {
        ...filter,
        frequency: isBand(filter)
          ? [lower(low, 200), lower(high, 100)]
          : lower(Number(frequency), 100),
      },
      RATE,
    );
  }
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
  const owners: Slot[] = [];
  try {
    // At a low rate, a shelf that lies above all of the sound does nothing.
    const below = shelves.filter(({ frequency }) => Number(frequency) < sampleRate / 2);
    const own = on.flatMap((slot) => {
      const filters = filtersOf(slot, sampleRate);
      owners.push(...filters.map(() => slot));
      return filters;
    });
    const filters = [...own, ...below];
    return designChain({ filters: filters.length ? filters : [WIRE], gain, sampleRate });
  } catch (cause) {
    const named = (_: string, n: string): string =>
      slots.length > 1 ? `in filter ${slots.indexOf(owners[+n]) + 1}, ` : '';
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
  const { rate = RATE, sliders } = overall;
  if (!(rate >= RATES[0] && rate <= RATES[1]))
    throw new RangeError(`the sample rate must be from ${RATES.join(' to ')} Hz; got ${rate}`);
  const on = slots.flatMap((slot) => (slot.on ? filtersOf(slot, rate) : [])).length;
  const room = MOST_FILTERS - chainOf(overall).filters.length;
  if (on > room)
    throw new RangeError(
      sliders.length
        ? `${sliders.length} sliders leave room for ${room} filters that are on; got ${on}`
        : `${room} filters can be on, each notch of a hum among them; got ${on}`,
    );
  designAt(slots, rate, overall);
  for (const off of slots.filter((slot) => !slot.on))
    designAt(
      slots.map((slot) => ({ ...slot, on: slot === off })),
      rate,
    );
}

/** A mask to start from: near a filter, and well within every family's reach. */
export function maskNear(options: Options, type: Options['type']): MaskOptions {
  const centre = Math.min(
    Math.max(bandOf(options).centre, 20),
    7000,
    (options.sampleRate ?? RATE) / 6,
  );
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
