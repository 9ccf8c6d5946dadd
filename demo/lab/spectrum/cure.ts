// What to add to the chain for the tones that were found, and how to say so.
import type { Findings } from '../../analysis/mains.js';
import { toDecibels } from '../../analysis/periodogram.js';
import { type Hum, NOTCH_WIDTH, notchOn } from '../../state/hum.js';
import { round, withUnit } from '../../state/numbers.js';
import type { Item } from '../../state/slot.js';

/** Harmonics under a voice cannot all be seen, so the notches go a little further than the last that was. */
const SPARE_HARMONICS = 2;

const listed = (words: string[]): string => new Intl.ListFormat('en-GB').format(words);

/** `room` is the number of filters that the chain can still take. The loudest tones come first. */
export function cureFor(
  { mains, others }: Findings,
  room: number,
): { items: Item[]; words: string } {
  const tones = others
    .toSorted((a, b) => b.power - a.power)
    .slice(0, mains ? Math.min(room >> 1, 8) : room);
  const items: Item[] = tones
    .toSorted((a, b) => a.frequency - b.frequency)
    .map(({ frequency }) => notchOn(frequency));
  const found = tones.map(({ frequency, power }) =>
    `${withUnit(frequency, 'Hz', frequency < 10000 ? 4 : 5)} (${Math.round(toDecibels(power))} dBFS)`.replace(
      '-',
      '−',
    ),
  );
  const parts = found.length
    ? [`${found.length > 1 ? 'steady tones' : 'a steady tone'} at ${listed(found)}`]
    : [];
  let left = others.length - tones.length;

  if (mains) {
    const { harmonics } = mains;
    const highest = harmonics[harmonics.length - 1];
    const notches = room - tones.length;
    // Even harmonics get notches too, seen or not, unless there is no room for them.
    const oddOnly =
      highest > notches &&
      harmonics.filter((harmonic) => harmonic % 2 === 0).length < harmonics.length / 4;
    const count = Math.min(highest + SPARE_HARMONICS, oddOnly ? 2 * notches - 1 : notches, 64);
    const hum: Hum = {
      frequency: round(mains.frequency, 4),
      width: NOTCH_WIDTH,
      count,
      harmonics: oddOnly ? 'odd' : 'all',
    };
    if (count > 0) items.unshift({ hum });
    left += harmonics.filter(
      (harmonic) => harmonic > count || (oddOnly && harmonic % 2 === 0),
    ).length;
    const reach =
      highest > 1 ? `, with harmonics up to ${withUnit(highest * mains.frequency, 'Hz', 3)}` : '';
    parts.unshift(`mains hum at ${hum.frequency} Hz${reach}`);
  }
  if (!parts.length && !left)
    return { items, words: 'No hum or other steady tone was found, so nothing was added.' };
  const rest = left
    ? ` The chain has no room for ${left} more: save the sound, open that, and search again.`
    : '';
  return {
    items,
    words: `Found ${parts.join(', and ') || 'steady tones'}.${items.length ? ' Notches were added.' : ''}${rest}`,
  };
}
