// The pooled result, excerpt by excerpt.
import type { PooledResults } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { axisIn } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { percent, pText } from '../results/words.js';
import { Table } from './table.js';

interface Figures {
  caption: string;
  head: string[];
  /** For each excerpt. */
  cells: string[][];
  /** A value from 0 to 100 for each excerpt, under the name of its series. */
  dots: [string, number[]][];
}

function figuresOf(pooled: PooledResults): Figures {
  if (pooled.kind === 'rating')
    return {
      caption:
        'The mean of the listeners’ own means. Each excerpt weighs the same in the conclusion.',
      head: pooled.conditions.map(({ name }) => name),
      cells: pooled.excerpts.map(({ conditions }) => conditions.map(({ mean }) => mean.toFixed(1))),
      dots: pooled.conditions.map(({ name }, c) => [
        name,
        pooled.excerpts.map(({ conditions }) => conditions[c].mean),
      ]),
    };
  const dots: Figures['dots'] = [
    ['Right', pooled.excerpts.map(({ correct, trials }) => (100 * correct) / trials)],
  ];
  if (pooled.kind === 'threshold')
    return {
      caption:
        'A staircase runs through all excerpts. Those with more right answers were the easier.',
      head: ['Right'],
      cells: pooled.excerpts.map(({ correct, trials }) => [`${correct} of ${trials}`]),
      dots,
    };
  return {
    caption: 'Holm’s correction allows for testing every excerpt.',
    head: ['Right', 'Interval', 'p', 'Corrected'],
    cells: pooled.excerpts.map((one) => [
      `${one.correct} of ${one.trials}`,
      one.interval.map(percent).join(' to '),
      pText(one.pValue),
      pText(one.adjusted),
    ]),
    dots,
  };
}

export function Excerpts({ pooled }: { pooled: PooledResults }): JSX.Element | null {
  const names = pooled.excerpts.map(({ name }) => name);
  if (names.length < 2) return null;
  const { caption, head, cells, dots } = figuresOf(pooled);
  return (
    <>
      <h3>By excerpt</h3>
      <Plot
        label="The result for each excerpt"
        x={{
          name: 'Excerpt',
          whole: true,
          range: [0.5, names.length + 0.5],
          format: (n) => names[Math.round(n) - 1],
        }}
        y={
          pooled.kind === 'rating'
            ? axisIn('Score', 'points', [0, 105])
            : axisIn('Right', '%', [0, 105])
        }
        series={dots.map(([name], colour) => ({ name, colour, style: 'dots' }))}
        data={[names.map((_, n) => n + 1), ...dots.map(([, values]) => values)]}
      />
      <Table
        caption={caption}
        head={['Excerpt', ...head]}
        rows={cells.map((row, n) => [`${n + 1}. ${names[n]}`, ...row])}
      />
    </>
  );
}
