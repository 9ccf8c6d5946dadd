import type { AnyFilter, ThresholdResult, ThresholdSetup } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { axisIn } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { VARIED } from '../../state/plan.js';
import { amount } from './words.js';

export function ThresholdOutcome(props: {
  setup: ThresholdSetup<AnyFilter>;
  result: ThresholdResult;
}): JSX.Element {
  const { option, easiest, hardest } = props.setup;
  const { outcome, threshold, spread, track } = props.result;
  const { name, unit } = VARIED[option];
  const show = (value: number): string => amount(value, unit);
  const [verdict, detail] = {
    found: [
      `Your threshold for ${name.toLowerCase()} is about ${show(threshold ?? 0)}.`,
      `There you pick the odd one about 71% of the time; guessing gets 33%. The last eight turns of the staircase spread from ${spread?.map(show).join(' to ')} (one standard deviation).`,
    ],
    'never-heard': [
      'No threshold was found.',
      `You missed the odd one even at ${show(easiest)}. Start from an easier value, or try another sound.`,
    ],
    'always-heard': [
      'No threshold was found.',
      `You kept finding the odd one even at ${show(hardest)}. Your threshold lies beyond that, or something else gives the filter away.`,
    ],
    unsettled: [
      'No threshold was found.',
      'The answers did not settle clearly above guessing. Take a rest, or start from an easier value.',
    ],
  }[outcome];
  // A log axis has no room for a sign.
  const sizes = track.map(({ value }) => Math.abs(value));
  const ends = [easiest, hardest].map(Math.abs);
  const where = (right: boolean): (number | null)[] =>
    sizes.map((size, n) => (track[n].correct === right ? size : null));
  const range: [number, number] = [Math.min(...ends) / 1.15, Math.max(...ends) * 1.15];
  return (
    <>
      <p class="verdict">{verdict}</p>
      <p>{detail}</p>
      <Plot
        label={`${name} in each of ${track.length} trials`}
        x={{
          name: 'Trial',
          range: [0.5, track.length + 0.5],
          whole: true,
          format: (n) => `Trial ${n}`,
        }}
        y={{ ...axisIn(easiest < 0 ? 'Cut' : name, unit, range), log: true }}
        series={[
          { name, colour: 'muted' },
          { name: 'Right', colour: 'green', style: 'dots' },
          { name: 'Wrong', colour: 'red', style: 'dots' },
          { name: 'Threshold', colour: 'accent', style: 'dashed' },
        ]}
        data={[
          ...[track.map((_, n) => n + 1), sizes, where(true), where(false)],
          track.map(() => threshold && Math.abs(threshold)),
        ]}
      />
    </>
  );
}
