import { type RatingResult, SCALE } from '../procedures/rating.js';
import { holm, mean } from '../procedures/statistics.js';
import { meanInterval, pairedPValue } from '../procedures/student.js';
import { groupBy, inOrder } from './group.js';
import type { Listener } from './panel.js';

interface RatingSummary {
  /** The hidden reference, the conditions and the two anchors. `means` has each listener's own. */
  conditions: { name: string; mean: number; interval: [number, number] | null; means: number[] }[];
  /** Paired t-tests of each two, apart from the anchors. `adjusted` is Holm's p-value. */
  comparisons: {
    a: string;
    b: string;
    difference: number;
    pValue: number;
    adjusted: number;
    significant: boolean;
  }[];
}

export interface PooledRating extends RatingSummary {
  kind: 'rating';
  excerpts: ({ name: string } & RatingSummary)[];
}

interface Round {
  excerpt: string;
  /** In the order of the conditions. */
  scores: number[];
}

export const roundsOf = ({ runs }: Listener): Round[] =>
  runs.flatMap(({ record }) =>
    record.answers.map(({ source = record.source }, n) => ({
      excerpt: source,
      scores: (record.result as RatingResult).conditions.map(({ scores }) => scores[n]),
    })),
  );

const meansOf = (rows: number[][]): number[] =>
  rows[0].map((_, c) => mean(rows.map((row) => row[c])));

/** `rows` has each listener's mean for each condition. */
function summarise(names: string[], rows: number[][]): RatingSummary {
  const conditions = names.map((name, c) => {
    const means = rows.map((row) => row[c]);
    return { name, mean: mean(means), interval: meanInterval(means, SCALE), means };
  });
  const compared = rows.length > 1 ? conditions.slice(0, -2) : [];
  const pairs = compared.flatMap((a, n) =>
    compared.slice(n + 1).map((b) => ({
      ...{ a: a.name, b: b.name, difference: a.mean - b.mean },
      pValue: pairedPValue(a.means.map((own, k) => own - b.means[k])),
    })),
  );
  return { conditions, comparisons: holm(pairs, 0.05) };
}

/** A listener's excerpts weigh the same, however often each came. */
export function poolRating(listeners: Listener[]): PooledRating {
  const first = listeners[0]?.runs[0].record.result as RatingResult | undefined;
  const names = first?.conditions.map(({ name }) => name) ?? [];
  const own = listeners.map((listener) =>
    [...groupBy(roundsOf(listener), ({ excerpt }) => excerpt)].map(([excerpt, rounds]): Round => ({
      excerpt,
      scores: meansOf(rounds.map(({ scores }) => scores)),
    })),
  );
  const rowsOf = (rounds: Round[]): number[][] => rounds.map(({ scores }) => scores);
  const excerpts = inOrder(groupBy(own.flat(), ({ excerpt }) => excerpt)).map(([name, rounds]) => ({
    name,
    ...summarise(names, rowsOf(rounds)),
  }));
  return {
    kind: 'rating',
    ...summarise(
      names,
      own.map((rounds) => meansOf(rowsOf(rounds))),
    ),
    excerpts,
  };
}
