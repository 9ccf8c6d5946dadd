// Which rating listeners fail the checks that are hidden among the conditions.
import type { RatingResult } from '../procedures/rating.js';
import type { Listener } from './panel.js';
import { roundsOf } from './pool-rating.js';

const tooOften = (slips: unknown[], rounds: unknown[]): boolean =>
  100 * slips.length > 15 * rounds.length;

/** What each round was of, in a way that listeners share: its excerpt, and how often that had come before. */
function itemsOf({ runs }: Listener): string[] {
  const seen = new Map<string | undefined, number>();
  return runs.flatMap(({ record }) =>
    record.answers.map((step) => {
      const source = record.study ? step.source : '';
      seen.set(source, (seen.get(source) ?? 0) + 1);
      return `${seen.get(source)} ${source}`;
    }),
  );
}

/** For each listener, whether an anchor got over 90 too often. Items on which more than `share` of all gave it that do not count. */
function missesAnchor(listeners: Listener[], anchor: number, share: number): boolean[] {
  const misses = new Map<string, number>();
  const all = listeners.map((listener) => {
    const rounds = roundsOf(listener);
    return itemsOf(listener).map((item, n) => {
      const missed = (rounds[n].scores.at(anchor) as number) > 90;
      misses.set(item, (misses.get(item) ?? 0) + Number(missed));
      return { item, missed };
    });
  });
  return all.map((own) => {
    const counted = own.filter(
      ({ item }) => (misses.get(item) as number) <= share * listeners.length,
    );
    return tooOften(
      counted.filter(({ missed }) => missed),
      counted,
    );
  });
}

/** Why each listener is screened out, if they are. */
export function screen(listeners: Listener[]): (string | undefined)[] {
  const [mid, low] = [missesAnchor(listeners, -2, 1 / 4), missesAnchor(listeners, -1, 1 / 2)];
  return listeners.map((listener, n) => {
    const rounds = roundsOf(listener);
    const often = 'in more than 15% of the rounds';
    if (
      tooOften(
        rounds.filter(({ scores }) => scores[0] < 90),
        rounds,
      )
    )
      return `scored the hidden reference under 90 ${often}`;
    if (mid[n] || low[n]) return `scored the ${mid[n] ? 7 : 3.5} kHz anchor over 90 ${often}`;
    const unplayed = listener.runs.some(
      ({ record }) => (record.result as RatingResult).referenceUnplayed,
    );
    return unplayed ? `did not play the reference ${often}` : undefined;
  });
}

/** Whether a record, taken alone, shows any slip that screening counts. */
export function hasSlip(run: Listener['runs'][number]): boolean {
  const slipped = ({ scores }: { scores: number[] }): boolean =>
    scores[0] < 90 || Math.max(...scores.slice(-2)) > 90;
  return (
    !!(run.record.result as RatingResult).referenceUnplayed ||
    roundsOf({ name: '', runs: [run] }).some(slipped)
  );
}
