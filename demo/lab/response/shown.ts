// The part of the response that the plot shows.
import { computed, signal } from '@preact/signals';
import { frequencyResponse } from 'chebyshev-worklet';
import { rangeAt, spaced } from '../../plots/axes.js';
import type { Move } from '../../plots/surface.js';
import { moved, type Range } from '../../plots/view.js';
import { chain, designs, options, overall, rate, slots } from '../../state/chain.js';
import { SLIDER_RANGE } from '../../state/overall.js';
import { applies, bandOf, hasGain, isBand, isPass } from '../../state/options.js';

const octaveBounds = computed(() => ({
  widest: [Math.min(0, Math.log2(rangeAt(rate.value)[0])), Math.log2(rate.value / 2)] as Range,
  narrowest: 0.002,
}));
const LEVELS = { widest: [-320, 160] as Range, narrowest: 0.5 };

const zoomed = signal<Range>();
const chosenLevels = signal<Range>();
/** Set while a handle is held, so that the plot does not move under it. */
export const heldLevels = signal<Range>();

/** Of the plotting area, in pixels. */
export const plotSize = signal<[number, number]>([900, 400]);

/** Deep enough for the stopband of every filter that is on, and high enough for every peak. */
const fittedLevels = computed((): Range => {
  const { gain: offset, sliders } = overall.value;
  const shown = designs.value.flatMap((one, n) =>
    slots.value[n].on ? { ...one, ...slots.value[n] } : [],
  );
  const ends = shown.map(({ spec, byMask }) => {
    const { type, gain, attenuation, ripple, normalize, resonance, Q = 0 } = spec;
    if (hasGain(type) || type === 'allpass') return [gain - 3, gain];
    const lifted = applies('normalize', spec) && normalize === 'dc' ? ripple : 0;
    const peak = (applies('resonance', spec) ? resonance : 0) + (isPass(type) ? Q : 0);
    const stops = byMask || applies('attenuation', spec);
    return [stops ? -attenuation - 15 : spec.family === 'biquad' ? -30 : -72, lifted + peak];
  });
  if (sliders.length) ends.push([-SLIDER_RANGE, SLIDER_RANGE - 3]);
  const sum = frequencyResponse(chain.value, spaced(rangeAt(rate.value), 100)).magnitudeDb;
  const top = Math.max(6, ...sum, ...ends.map((end) => end[1]));
  const bottom = Math.min(-12, ...ends.map((end) => end[0])) + Math.min(offset, 0);
  return [3 * Math.floor(bottom / 3), 3 * Math.ceil((top + 0.06 * (top - bottom)) / 3)];
});

export const frequencies = computed((): Range => {
  const whole = rangeAt(rate.value);
  const part = zoomed.value?.map((octave) => Math.min(2 ** octave, whole[1])) as Range | undefined;
  // A view may be left over from a higher rate.
  return part && part[0] < part[1] ? part : whole;
});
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
  zoomed.value = moved(octaves, octaveBounds.value, upright ? 1 : factor, about[0], shift[0]);
  if (upright || shift[1])
    chosenLevels.value = moved(levels.value, LEVELS, upright ? factor : 1, about[1], shift[1]);
}

export function showAll(): void {
  zoomed.value = chosenLevels.value = undefined;
}

export function showSelected(): void {
  const { centre, bandwidth } = bandOf(options.value);
  const reach = isBand(options.value) ? 2 * bandwidth : 1.5;
  zoomed.value = moved(
    [Math.log2(centre) - reach, Math.log2(centre) + reach],
    octaveBounds.value,
    1,
    0.5,
    0,
  );
}
