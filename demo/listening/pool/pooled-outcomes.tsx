// One conclusion for each kind of test, in words that claim no more than the figures.
import type { PooledResults } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { type Axis, axisIn } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { VARIED } from '../../state/plan.js';
import { ScoreTable } from '../results/score-table.js';
import { amount, counted, percent, pText } from '../results/words.js';
import { Table } from './table.js';

type Of<Kind> = { pooled: PooledResults & { kind: Kind; setup: { kind: Kind } } };

/** A dot for each listener, against some level lines. */
function ListenerPlot(props: {
  label: string;
  y: Axis;
  values: (number | null)[];
  lines: Record<string, number>;
}): JSX.Element {
  const { label, y, values, lines } = props;
  const places = [0.5, ...values.map((_, n) => n + 1), values.length + 0.5];
  return (
    <Plot
      {...{ label, y }}
      x={{
        name: 'Listener',
        whole: true,
        format: (n) => `Listener ${Math.min(Math.round(n), values.length)}`,
      }}
      series={[
        { name: 'Each', colour: 'accent', style: 'dots' },
        ...Object.keys(lines).map((name, n) => ({
          name,
          colour: n ? 'muted' : 'green',
          style: 'dashed' as const,
        })),
      ]}
      data={[
        places,
        [null, ...values, null],
        ...Object.values(lines).map((level) => places.map(() => level)),
      ]}
    />
  );
}

function Abx({ pooled }: Of<'abx'>): JSX.Element {
  const { setup, correct, trials, pValue, significant, interval, each, listeners } = pooled;
  const passed = each.filter((one) => one.significant).length;
  const pair = `“${setup.a.name}” from “${setup.b.name}”`;
  return (
    <>
      <p class="verdict">
        {significant
          ? `Taken together, these listeners did better than guessing at telling ${pair}.`
          : `Taken together, these listeners were not shown to tell ${pair}.`}
      </p>
      <p>
        {counted(listeners, 'listener')} got {correct} of {trials} right:{' '}
        {percent(correct / trials)}, with a 95% interval of {interval.map(percent).join(' to ')}. If
        all had guessed, the chance of doing so well would be {pText(pValue)}. On their own, and
        allowing for how many tried, {passed || 'none'} passed at the {percent(setup.alpha)} level.{' '}
        {significant
          ? 'At least one of them heard a difference. That does not show that all did, that others would, or which sounds better.'
          : 'That does not show that the two sound the same.'}
      </p>
      <ListenerPlot
        label="Each listener’s share of right answers"
        y={axisIn('Right', '%', [0, 105])}
        values={each.map((one) => (100 * one.correct) / one.trials)}
        lines={{ All: (100 * correct) / trials, Guessing: 50 }}
      />
      <Table
        caption="Exact one-sided p-values. Holm’s correction allows for testing every listener."
        head={['Listener', 'Right', 'p', 'Corrected', 'Passes']}
        rows={each.map((one, n) => [
          `${n + 1}. ${one.listener}`,
          `${one.correct} of ${one.trials}`,
          pText(one.pValue),
          pText(one.adjusted),
          one.significant ? 'yes' : 'no',
        ])}
      />
    </>
  );
}

function Rating({ pooled: { conditions, comparisons, listeners } }: Of<'rating'>): JSX.Element {
  const found = comparisons.filter(({ significant }) => significant);
  return (
    <>
      <p class="verdict">
        {listeners < 2
          ? 'One listener is too few to compare the conditions.'
          : `With ${counted(listeners, 'listener')}, ${found.length || 'none'} of ${counted(comparisons.length, 'comparison')} showed a difference at the 5% level.`}
      </p>
      {found.map(({ a, b, difference }) => (
        <p>
          “{difference > 0 ? a : b}” was rated {Math.abs(difference).toFixed(0)} points above “
          {difference > 0 ? b : a}”.
        </p>
      ))}
      {found.length < comparisons.length && (
        <p>Where none was shown, there may still be one that more listeners would find.</p>
      )}
      <ScoreTable
        rows={conditions.map((row) => ({ ...row, dots: row.means }))}
        dots="listeners’ own means"
        of="listeners"
      />
      {listeners > 1 && (
        <Table
          caption="Paired t-tests of listeners’ own means, with Holm’s correction."
          head={['Pair', 'Difference', 'p', 'Corrected']}
          rows={comparisons.map(({ a, b, difference, pValue, adjusted }) => [
            `“${a}” less “${b}”`,
            difference.toFixed(1),
            pText(pValue),
            pText(adjusted),
          ])}
        />
      )}
    </>
  );
}

const OUTCOMES = {
  found: '',
  'never-heard': 'missed even the easiest',
  'always-heard': 'heard even the hardest',
  unsettled: 'did not settle',
};

function Threshold({
  pooled: { setup, threshold, interval, none, each, listeners },
}: Of<'threshold'>): JSX.Element {
  const { name, unit } = VARIED[setup.option];
  const show = (value: number): string => amount(value, unit);
  const ends = [setup.easiest, setup.hardest].map(Math.abs);
  return (
    <>
      <p class="verdict">
        {threshold
          ? `For the ${counted(listeners - none, 'listener')} with a threshold for ${name.toLowerCase()}, it is about ${show(threshold)}.`
          : 'No listener had a threshold.'}
      </p>
      <p>
        {threshold &&
          `That is their geometric mean${interval ? `, with a 95% interval of ${interval.map(show).join(' to ')}` : '; an interval needs two'}. `}
        {none} of {listeners} had none
        {none > 0 && threshold && ', and the mean says nothing of them'}.
      </p>
      {threshold && (
        <ListenerPlot
          label="Each listener’s threshold"
          y={{
            ...axisIn(setup.easiest < 0 ? 'Cut' : name, unit, [
              Math.min(...ends) / 1.15,
              Math.max(...ends) * 1.15,
            ]),
            log: true,
          }}
          values={each.map((one) => one.threshold && Math.abs(one.threshold))}
          lines={{ Mean: Math.abs(threshold) }}
        />
      )}
      <Table
        caption="At a threshold, about 71% of answers are right."
        head={['Listener', 'Threshold']}
        rows={each.map((one, n) => [
          `${n + 1}. ${one.listener}`,
          one.threshold ? show(one.threshold) : `none: ${OUTCOMES[one.outcome]}`,
        ])}
      />
    </>
  );
}

export function PooledOutcome({ pooled }: { pooled: PooledResults }): JSX.Element {
  if (!pooled.listeners) return <p class="verdict">None of these results can be counted.</p>;
  const Outcome = { abx: Abx, rating: Rating, threshold: Threshold }[pooled.kind];
  return <Outcome pooled={pooled as never} />;
}
