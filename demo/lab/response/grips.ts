// What can be taken hold of on the response plot, and where.
import { frequencyResponse } from 'chebyshev-worklet';
import { changeHum, changeSlot, designs, selected, slots } from '../../state/chain.js';
import { HUM_LIMITS } from '../../state/hum.js';
import { clamp } from '../../state/numbers.js';
import { type Band, bandOf, isBand, type Options } from '../../state/options.js';
import { maskOf } from '../../state/slot.js';
import { edgesOfMask } from '../design/mask-edges.js';
import { placedAt, raised } from './moves.js';
import { levels, plotSize, shareOf } from './shown.js';
import { spread } from './spread.js';

/** The height of a notch's handle, as a share of the plot. Its curve has no bottom to sit on. */
const NOTCH_HEIGHT = 0.12;

export interface Grip {
  key: string;
  /** The filter that it belongs to. */
  index: number;
  label: string;
  frequency: number;
  /** A band's edges are smaller handles beside its own. */
  minor?: boolean;
  /** Puts it at a frequency, and `decibels` above where it was when the filter was `from`. */
  set(frequency: number, decibels: number, from: Options): void;
}

export function grips(): Grip[] {
  return slots.value.flatMap((one, index): Grip[] => {
    const { spec } = designs.value[index];
    const [own, stated] = [index === selected.value, maskOf(one)];
    const named = (label: string): string => (own ? label : `Filter ${index + 1}`);
    if (one.hum) {
      const set = (frequency: number): void =>
        changeHum({ frequency: clamp(frequency, ...HUM_LIMITS.frequency) });
      return [
        {
          key: `${one.colour} hum`,
          index,
          label: named('Mains'),
          frequency: one.hum.frequency,
          set,
        },
      ];
    }
    if (stated)
      return edgesOfMask(stated)
        .slice(0, own ? 4 : 1)
        .map(({ label, value, set }, n) => ({
          key: `${one.colour} ${label}`,
          index,
          label: named(label),
          frequency: value,
          minor: n > 0,
          set,
        }));
    const grip = (name: keyof Band, label: string): Grip => ({
      ...{
        key: `${one.colour} ${name}`,
        index,
        label: named(label),
        frequency: bandOf(spec)[name],
        minor: name !== 'centre',
      },
      set: (frequency, decibels, from) =>
        changeSlot({
          options: raised(placedAt(from, name, frequency), name === 'centre' ? decibels : 0),
        }),
    });
    if (!isBand(spec))
      return [grip('centre', /peaking|notch|band|all/.test(spec.type) ? 'Centre' : 'Cutoff')];
    const { low, high } = bandOf(spec);
    // Edges that would lie under the centre's handle come out on zooming in.
    const edges = own && shareOf(high) - shareOf(low) > 0.06;
    return [
      grip('centre', 'Centre'),
      ...(edges ? [grip('low', 'Low edge'), grip('high', 'High edge')] : []),
    ];
  });
}

/** On its own filter's curve, which no other filter moves. */
function placeOf({ index, frequency, minor }: Grip): [number, number] {
  const [bottom, top] = levels.value;
  const design = designs.value[index];
  const isNotch = /bandstop|notch/.test(design.spec.type) && !minor && !maskOf(slots.value[index]);
  const [level] = frequencyResponse(design, [frequency]).magnitudeDb;
  return [
    shareOf(frequency),
    isNotch ? NOTCH_HEIGHT : clamp((level - bottom) / (top - bottom), 0.04, 0.96),
  ];
}

/** As shares of the plot. */
export const placesOf = (all: Grip[]): [number, number][] =>
  spread(all.map(placeOf), plotSize.value);
