// The part of the response that the plot shows.
import { computed, signal } from '@preact/signals';
import { AUDIBLE } from '../../plots/axes.js';
import type { Move } from '../../plots/surface.js';
import { moved, type Range } from '../../plots/view.js';
import { designs, options, overall, slots } from '../../state/chain.js';
import { applies, bandOf, hasGain, isBand, isPass } from '../../state/options.js';

const OCTAVES = { widest: [0, Math.log2(AUDIBLE[1])] as Range, narrowest: 0.002 };
const LEVELS = { widest: [-320, 160] as Range, narrowest: 0.5 };

const zoomed = signal<Range>();
const chosenLevels = signal<Range>();
/** Set while a handle is held, so that the plot does not move under it. */
export const heldLevels = signal<Range>();

/** Deep enough for every stopband, and high enough for every peak. */
const fittedLevels = computed((): Range => {
  const { gain: offset, sliders } = overall.value;
  const shown = designs.value.flatMap((one, n) =>
    slots.value[n].on || !sliders.length ? { ...one, ...slots.value[n] } : [],
  );
  const ends = shown.map(({ spec, byMask }) => {
    const { type, gain, attenuation, ripple, normalize, resonance, Q = 0 } = spec;
    if (hasGain(type) || type === 'allpass') return [Math.min(gain, -10) - 10, gain];
    const lifted = applies('normalize', spec) && normalize === 'dc' ? ripple : 0;
    const peak = (applies('resonance', spec) ? resonance : 0) + (isPass(type) ? Q : 0);
    const stops = byMask || applies('attenuation', spec);
    return [stops ? -attenuation - 30 : spec.family === 'biquad' ? -40 : -100, lifted + peak];
  });
  if (sliders.length) ends.push([-20, 5]);
  const top = Math.max(0, offset, ...ends.map((end) => end[1] + Math.max(offset, 0)));
  return [
    Math.min(...ends.map((end) => end[0])) + Math.min(offset, 0),
    10 * Math.ceil(top / 10 + 1.5),
  ];
});

export const frequencies = computed(
  () => (zoomed.value?.map((octave) => 2 ** octave) as Range) ?? AUDIBLE,
);
export const levels = computed(() => chosenLevels.value ?? heldLevels.value ?? fittedLevels.value);

export function frequencyAt(share: number): number {
  const [low, high] = frequencies.value;
  return low * (high / low) ** share;
}

export function shareOf(frequency: number): number {
  const [low, high] = frequencies.value;
  return Math.log(frequency / low) / Math.log(high / low);
}

export function moveView({ factor, about, shift, upright }: Move): void {
  const octaves = frequencies.value.map(Math.log2) as Range;
  zoomed.value = moved(octaves, OCTAVES, upright ? 1 : factor, about[0], shift[0]);
  if (upright || shift[1])
    chosenLevels.value = moved(levels.value, LEVELS, upright ? factor : 1, about[1], shift[1]);
}

export function showAll(): void {
  zoomed.value = chosenLevels.value = undefined;
}

export function showSelected(): void {
  const { centre, bandwidth } = bandOf(options.value);
  const reach = isBand(options.value) ? 2 * bandwidth : 1.5;
  zoomed.value = moved([Math.log2(centre) - reach, Math.log2(centre) + reach], OCTAVES, 1, 0.5, 0);
}
