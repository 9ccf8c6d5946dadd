import { checkInteger, checkKeys, checkRange, refuse } from '../../check.js';
import {
  checkCondition,
  type Condition,
  type AnyFilter,
  type SingleFilter,
  UNFILTERED,
} from '../condition.js';
import { countCorrect, type Procedure } from './procedure.js';
import { abxPValue, binomialInterval } from './statistics.js';

export interface AbxSetup<F extends AnyFilter = SingleFilter> {
  kind: 'abx';
  /** Default: unfiltered. */
  a?: Condition<F>;
  b: Condition<F>;
  /** Default 16. */
  trials?: number;
  /** The most that a guesser's chance of passing may be. Default 0.05. */
  alpha?: number;
}

export interface AbxResult {
  kind: 'abx';
  correct: number;
  trials: number;
  /** The fewest right answers that pass. */
  needed: number;
  pValue: number;
  /** False is no evidence that the two sound alike. */
  significant: boolean;
  /** The exact 95% interval for the chance of a right answer. */
  interval: [number, number];
}

/** Is X A or B? A fair coin decides each time, so that counting gives nothing away. */
export function abx(
  given: AbxSetup<AnyFilter>,
  sampleRate: number,
): Procedure<AbxSetup<AnyFilter>, AbxResult> {
  checkKeys(given, ['kind', 'a', 'b', 'trials', 'alpha']);
  const { trials = 16, alpha = 0.05 } = given;
  const a = checkCondition('a', given.a ?? UNFILTERED, sampleRate);
  const b = checkCondition('b', given.b, sampleRate);
  checkRange('alpha', alpha, 1e-6, 0.5);
  checkInteger('trials', trials, 1, 1000);
  const fewest = Math.ceil(-Math.log2(alpha));
  if (trials < fewest)
    refuse('trials', trials, `at least ${fewest}, or no score can reach an alpha of ${alpha}`);

  return {
    setup: { kind: 'abx', a, b, trials, alpha },
    next(steps, random) {
      if (steps.length === trials) return undefined;
      const key = random() < 0.5 ? 'A' : 'B';
      const items = [
        { label: 'A', ...a },
        { label: 'B', ...b },
        { label: 'X', ...(key === 'A' ? a : b) },
      ];
      return { items, choices: ['A', 'B'], key, progress: steps.length / trials };
    },
    result(steps) {
      const correct = countCorrect(steps);
      let needed = trials;
      while (abxPValue(needed - 1, trials) <= alpha) needed--;
      return {
        kind: 'abx',
        correct,
        trials,
        needed,
        pValue: abxPValue(correct, trials),
        significant: correct >= needed,
        interval: binomialInterval(correct, trials),
      };
    },
  };
}
