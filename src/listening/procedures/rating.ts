import { checkInteger, checkKeys, checkNumber, refuse } from '../../check.js';
import { designFromMask } from '../../design/design-from-mask.js';
import {
  checkCondition,
  checkFilter,
  type Condition,
  type AnyFilter,
  type SingleFilter,
} from '../condition.js';
import { letter, type Procedure } from './procedure.js';
import { shuffled } from '../random.js';
import { mean } from './statistics.js';
import { critical, meanInterval } from './student.js';

export interface RatingSetup<F extends AnyFilter = SingleFilter> {
  kind: 'rating';
  /** 1 to 9, with different names. The hidden reference and the anchors are added. */
  conditions: Condition<F>[];
  /** Default: `null`, the unfiltered sound. */
  reference?: F;
  /** How often everything is rated, each time in a new order. Default 3. */
  rounds?: number;
}

export interface RatingResult {
  kind: 'rating';
  conditions: {
    name: string;
    /** One a round. */
    scores: number[];
    mean: number;
    /** Student's 95% interval for the mean, within the scale; `null` after a single round. */
    interval: [number, number] | null;
  }[];
  /** Do not trust the scores: in more than 15% of the rounds the hidden reference scored under 90, or one of these held. */
  flagged: boolean;
  /** The 3.5 kHz anchor scored over 90. */
  anchorMissed?: true;
  /** The reference was not played. Only a record with `played` can tell. */
  referenceUnplayed?: true;
}

export const SCALE: [number, number] = [0, 100];

/** Flat to 0.1 dB up to its edge, 25 dB down at 8/7 of that and 50 dB at 9/7: 4 and 4.5 kHz for 3.5. */
function anchor(passband: number, sampleRate: number): Condition<AnyFilter> {
  const meet = (stopband: number, attenuation: number): NonNullable<SingleFilter> =>
    designFromMask({ passband, stopband, ripple: 0.1, attenuation, sampleRate }).spec;
  const [near, far] = [meet((passband * 8) / 7, 25), meet((passband * 9) / 7, 50)];
  const steeper = Number(near.order) > Number(far.order) ? near : far;
  return {
    name: `Anchor, ${passband / 1000} kHz`,
    filter: checkFilter('anchor', steeper, sampleRate),
  };
}

/** Scores from 0 to 100 against a reference, in the manner of MUSHRA. */
export function rating(
  given: RatingSetup<AnyFilter>,
  sampleRate: number,
): Procedure<RatingSetup<AnyFilter>, RatingResult> {
  checkKeys(given, ['kind', 'conditions', 'reference', 'rounds']);
  const { rounds = 3 } = given;
  checkInteger('rounds', rounds, 1, 20);
  checkNumber('sampleRate', sampleRate, 'above 18000 Hz for the 7 kHz anchor', (x) => x > 18000);
  if (!Array.isArray(given.conditions))
    refuse('conditions', given.conditions, 'an array of { name, filter }', TypeError);
  checkInteger('the number of conditions', given.conditions.length, 1, 9);
  const conditions = Array.from(given.conditions, (condition, n) =>
    checkCondition(`conditions[${n}]`, condition, sampleRate),
  );
  const reference = checkFilter('reference', given.reference ?? null, sampleRate);
  const hidden = { name: 'Hidden reference', filter: reference };
  const rated = [hidden, ...conditions, anchor(7000, sampleRate), anchor(3500, sampleRate)];
  conditions.forEach(({ name }, n) => {
    if (rated.filter((other) => other.name === name).length > 1)
      refuse(`conditions[${n}].name`, name, 'a name that no other condition or anchor has');
  });

  return {
    setup: { kind: 'rating', conditions, reference, rounds },
    next(steps, random) {
      if (steps.length === rounds) return undefined;
      const items = shuffled(rated, random).map((item, n) => ({ label: letter(n), ...item }));
      return {
        items: [{ label: 'Reference', name: 'Reference', filter: reference }, ...items],
        choices: items.map(({ label }) => label),
        progress: steps.length / rounds,
      };
    },
    result(steps) {
      const summaries = rated.map(({ name }): RatingResult['conditions'][number] => {
        const scores = steps.flatMap(({ items, answer }) =>
          items
            .slice(1)
            .filter((item) => item.name === name)
            .map(({ label }) => (answer as Record<string, number>)[label]),
        );
        // Records hold intervals from a t of three decimals.
        const t = Number(critical(Math.max(rounds - 1, 1)).toFixed(3));
        return { name, scores, mean: mean(scores), interval: meanInterval(scores, SCALE, t) };
      });
      const often = ({ length }: unknown[]): boolean => 100 * length > 15 * rounds;
      const anchorMissed = often(summaries[rated.length - 1].scores.filter((score) => score > 90));
      const referenceUnplayed = often(
        steps.filter(({ played }) => played?.includes('Reference') === false),
      );
      return {
        kind: 'rating',
        conditions: summaries,
        flagged:
          often(summaries[0].scores.filter((score) => score < 90)) ||
          anchorMissed ||
          referenceUnplayed,
        ...(anchorMissed && { anchorMissed }),
        ...(referenceUnplayed && { referenceUnplayed }),
      };
    },
  };
}
