import {
  abxPValue,
  type AbxResult,
  type AbxSetup,
  type AnyFilter,
} from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { axisIn } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { round } from '../../state/numbers.js';
import { percent } from './words.js';

export function AbxOutcome(props: {
  setup: Required<AbxSetup<AnyFilter>>;
  result: AbxResult;
}): JSX.Element {
  const { a, b, alpha } = props.setup;
  const { correct, trials, needed, pValue, significant, interval } = props.result;
  const scores = Array.from({ length: trials + 1 }, (_, score) => score);
  const chances = scores.map(
    (k) => 100 * (abxPValue(k, trials) - (k < trials ? abxPValue(k + 1, trials) : 0)),
  );
  const where = (test: (score: number) => boolean): (number | null)[] =>
    chances.map((chance, score) => (test(score) ? chance : null));
  return (
    <>
      <p class="verdict">
        {significant
          ? `You could tell “${a.name}” from “${b.name}”.`
          : `This test did not show that you can tell “${a.name}” from “${b.name}”.`}
      </p>
      <p>
        You got {correct} of {trials} right. Guessing does at least that well {percent(pValue)} of
        the time (p = {round(pValue)}). Passing at the {percent(alpha)} level takes {needed}. Your
        chance of a right answer lies between {interval.map(percent).join(' and ')} (95% interval).
        {!significant &&
          ' That does not mean that they sound the same: a small difference needs more trials, or other music, to show.'}
      </p>
      <Plot
        label={`How often guessing gives each score, with yours at ${correct}`}
        x={{ ...axisIn('Score', 'right answers', [-0.6, trials + 0.6]), whole: true }}
        y={axisIn('Guessers', '%', [-0.03 * Math.max(...chances), 1.1 * Math.max(...chances)])}
        series={[
          { name: 'Fails', colour: 'muted', style: 'bars' },
          { name: 'Passes', colour: 'green', style: 'bars' },
          { name: 'Your score', colour: 'orange', style: 'dots' },
        ]}
        data={[
          scores,
          where((k) => k < needed),
          where((k) => k >= needed),
          where((k) => k === correct),
        ]}
      />
    </>
  );
}
