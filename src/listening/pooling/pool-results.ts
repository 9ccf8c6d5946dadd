import { checkChoice, checkKeys, refuse } from '../../check.js';
import type { AbxResult } from '../procedures/abx.js';
import { abxPValue, binomialInterval, holm, mean } from '../procedures/statistics.js';
import { meanInterval } from '../procedures/student.js';
import type { ThresholdResult } from '../procedures/threshold.js';
import type { AnyRecord } from '../records/record.js';
import { groupBy, inOrder } from './group.js';
import {
  type Exclusion,
  gatherPanel,
  type Listener,
  type Panel,
  type PoolOptions,
} from './panel.js';
import { poolCsv } from './pool-csv.js';
import { type PooledRating, poolRating } from './pool-rating.js';
import { hasSlip, screen } from './screening.js';

interface Tally {
  name: string;
  correct: number;
  trials: number;
}

export interface PooledAbx {
  kind: 'abx';
  correct: number;
  trials: number;
  /** The exact chance of doing so well if every listener guessed. */
  pValue: number;
  significant: boolean;
  /** The exact 95% interval for the share of right answers among these listeners. */
  interval: [number, number];
  /** `adjusted` is Holm's p-value. */
  each: {
    listener: string;
    correct: number;
    trials: number;
    pValue: number;
    adjusted: number;
    significant: boolean;
  }[];
  /** The same as for the whole, but `significant` is after Holm's correction over the excerpts. */
  excerpts: (Tally & {
    pValue: number;
    adjusted: number;
    significant: boolean;
    interval: [number, number];
  })[];
}

export interface PooledThreshold {
  kind: 'threshold';
  /** The geometric mean over the listeners who have one, and its 95% interval. */
  threshold: number | null;
  interval: [number, number] | null;
  /** How many have none. */
  none: number;
  each: { listener: string; threshold: number | null; outcome: ThresholdResult['outcome'] }[];
  /** A staircase runs through all of them, so none has a threshold of its own. */
  excerpts: Tally[];
}

export type PooledResults = (PooledAbx | PooledRating | PooledThreshold) &
  Pick<Panel, 'copies' | 'merges' | 'reworded'> & {
    setup: AnyRecord['setup'];
    /** How many count. */
    listeners: number;
    excluded: Exclusion[];
    /** How many records were copies of others. */
    duplicates: number;
    /** One row for each answer or score, of the screened-out listeners too. */
    toCsv(): string;
  };

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

function talliesOf(listeners: Listener[]): Tally[] {
  const steps = listeners.flatMap(({ runs }) =>
    runs.flatMap(({ record }) =>
      record.answers.map(({ source = record.source, correct }) => ({ source, correct })),
    ),
  );
  return inOrder(groupBy(steps, ({ source }) => source)).map(([name, own]) => ({
    name,
    correct: own.filter(({ correct }) => correct).length,
    trials: own.length,
  }));
}

function poolAbx(listeners: Listener[], alpha: number): PooledAbx {
  function total(
    scores: Pick<AbxResult, 'correct' | 'trials'>[],
  ): Pick<AbxResult, 'correct' | 'trials' | 'pValue'> {
    const [correct, trials] = [
      sum(scores.map((own) => own.correct)),
      sum(scores.map((own) => own.trials)),
    ];
    return { correct, trials, pValue: abxPValue(correct, trials) };
  }
  const each = listeners.map(({ name, runs }) => ({
    listener: name,
    ...total(runs.map(({ record }) => record.result as AbxResult)),
  }));
  const all = total(each);
  const interval = binomialInterval(all.correct, all.trials);
  return {
    kind: 'abx',
    ...all,
    significant: all.pValue <= alpha,
    interval,
    each: holm(each, alpha),
    excerpts: holm(
      talliesOf(listeners).map((tally) => ({
        ...tally,
        ...total([tally]),
        interval: binomialInterval(tally.correct, tally.trials),
      })),
      alpha,
    ),
  };
}

function poolThreshold(listeners: Listener[], sign: number): PooledThreshold {
  const logsOf = (all: { threshold: number | null }[]): number[] =>
    all.flatMap(({ threshold }) => (threshold ? [Math.log(sign * threshold)] : []));
  const back = (log: number): number => sign * Math.exp(log);
  const centreOf = (logs: number[]): number | null => (logs.length ? back(mean(logs)) : null);
  const each = listeners.map(({ name, runs }) => {
    const results = runs.map(({ record }) => record.result as ThresholdResult);
    const threshold = centreOf(logsOf(results));
    return { listener: name, threshold, outcome: threshold ? 'found' : results[0].outcome };
  });
  const logs = logsOf(each);
  const interval = meanInterval(logs)
    ?.map(back)
    .sort((a, b) => a - b) as [number, number];
  return {
    kind: 'threshold',
    threshold: centreOf(logs),
    interval: interval ?? null,
    none: each.length - logs.length,
    each,
    excerpts: talliesOf(listeners),
  };
}

/**
 * One result from many listeners' records. Records with one `listenerId`, or with none and one name, are one
 * listener. Those that cannot count are listed in `excluded`; it throws only if none can be read.
 */
export function poolResults(
  records: readonly AnyRecord[],
  options: PoolOptions = {},
): PooledResults {
  // As the callback of `map`, it is handed an index.
  const given = typeof options === 'number' ? {} : options;
  checkKeys(given, ['screening', 'anyWording', 'apart']);
  const { screening = true, anyWording = false, apart = [] } = given;
  checkChoice('screening', screening, [true, false]);
  checkChoice('anyWording', anyWording, [true, false]);
  if (!Array.isArray(apart) || apart.some((name) => typeof name !== 'string'))
    refuse('apart', apart, 'an array of names', TypeError);

  const { model, listeners, excluded, ...notes } = gatherPanel(records, given);
  const { setup } = model;
  const reasons = setup.kind === 'rating' && screening ? screen(listeners) : [];
  listeners.forEach(({ name, runs }, n) => {
    for (const run of reasons[n] ? runs : []) {
      const why = hasSlip(run)
        ? reasons[n]
        : `it has no slip itself, but counts as one listener with a record that ${reasons[n]}`;
      excluded.push({ listener: name, reason: `screened out: ${why}`, index: run.index });
    }
  });
  const kept = listeners.filter((_, n) => !reasons[n]);
  return {
    ...(setup.kind === 'abx'
      ? poolAbx(kept, setup.alpha)
      : setup.kind === 'rating'
        ? poolRating(kept)
        : poolThreshold(kept, Math.sign(setup.easiest))),
    ...{ setup, listeners: kept.length, duplicates: notes.copies.length, ...notes },
    excluded: excluded.sort((a, b) => a.index - b.index),
    toCsv: () => poolCsv(listeners, reasons),
  };
}
