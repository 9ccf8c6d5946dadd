// Tone.Filter's `Q` and `rolloff`, which stand for options of ours.
import { checkChoice, refuse, show } from '../check.js';

const ROLLOFFS = [-12, -24, -48, -96];
/** Below this a band is wider than any that can be designed. */
const LEAST_BAND_Q = 0.001;
const MOST_BAND_Q = 10000;

export const rolloffOf = (order: number): number => ROLLOFFS[order / 2 - 1] ?? -6 * order;

/** Tone also takes it as text. */
export function orderOf(rolloff: unknown): number {
  const number = ROLLOFFS.find((one) => `${one}` === `${rolloff}`) ?? rolloff;
  return 2 * ROLLOFFS.indexOf(checkChoice('rolloff', number, ROLLOFFS)) + 2;
}

export const qOf = (bandwidth: number): number => 0.5 / Math.sinh((bandwidth * Math.LN2) / 2);

export const bandwidthOf = (Q: number): number =>
  (2 * Math.asinh(0.5 / Math.min(Math.max(Q, LEAST_BAND_Q), MOST_BAND_Q))) / Math.LN2;

/** Whether Q is a width under this type. Otherwise it is the resonance, in dB. */
export const qIsWidth = (type: unknown): boolean =>
  /^band|^notch$|^peaking$|^allpass$/.test(String(type));

/** The option of ours that Q stands for. */
export const twinOfQ = (type: unknown): 'bandwidth' | 'resonance' =>
  qIsWidth(type) ? 'bandwidth' : 'resonance';

type Name = 'Q' | 'rolloff' | 'order' | 'bandwidth' | 'resonance';

/** Those values of a `get()` that only repeat another option. */
export type Derived = Partial<Record<Name, number>>;

type Given = Derived & { derived?: Derived; normalize?: unknown };

/**
 * Leaves one of each pair of options that say the same. Of a pair from `get()`, the one that was edited
 * counts, which `derived` shows. `twin` is what Q stands for under the type that is to be.
 */
export function withoutRepeats<Options extends Given>(
  { derived, ...options }: Options,
  twin: 'bandwidth' | 'resonance',
): Omit<Options, 'derived'> {
  const given = options as Given;
  if (derived !== undefined && (typeof derived !== 'object' || !derived))
    refuse('derived', derived, 'as get() gave it, or left out', TypeError);
  for (const name of Object.keys(derived ?? {}) as Name[])
    if (given[name] === derived?.[name]) delete given[name];

  // Without `derived`, a whole set of options can only have had Tone's name added to it.
  const isWhole = derived !== undefined || 'normalize' in given;
  for (const [alias, own, convert] of [
    ['rolloff', 'order', orderOf],
    ['Q', twin, twin === 'bandwidth' ? bandwidthOf : Number],
  ] as const) {
    const value = given[alias];
    if (value === undefined || given[own] === undefined) continue;
    if (!isWhole && convert(value) !== given[own])
      refuse(alias, value, `left out beside ${own} (${show(given[own])}), which it stands for`);
    delete given[derived && own in derived ? alias : own];
  }
  return options;
}
