import { checkChoice, checkKeys, checkNumber, refuse, show } from '../../check.js';
import type { AnyFilterOptions, FilterOptions } from '../../design/types.js';
import {
  checkFilter,
  designNamed,
  type AnyFilter,
  type Filter,
  type SingleFilter,
} from '../condition.js';
import { countCorrect, letter, type Procedure, type Step } from './procedure.js';
import { climb, HARDEST, type Staircase } from './staircase.js';
import { binomialTail, mean, standardDeviation } from './statistics.js';

const OPTIONS = ['frequency', 'ripple', 'attenuation', 'gain', 'bandwidth'] as const;

export interface ThresholdSetup<F extends AnyFilter = SingleFilter> {
  kind: 'threshold';
  /** The filter whose `option` is varied. */
  filter: Partial<[F] extends [Filter] ? FilterOptions : AnyFilterOptions>;
  option: (typeof OPTIONS)[number];
  /** Where the test starts, and how far it may go. Steps between them are equal ratios. */
  easiest: number;
  hardest: number;
  /** What it is told from. Default: `null`, the unfiltered sound. */
  reference?: F;
}

export interface ThresholdResult {
  kind: 'threshold';
  /** Or why not: even `easiest` was missed, even `hardest` was heard, or the answers did not settle. */
  outcome: 'found' | 'never-heard' | 'always-heard' | 'unsettled';
  /** Where about 71% of answers are right: the geometric mean of the last eight reversals. */
  threshold: number | null;
  /** One standard deviation of those reversals to either side, rising. */
  spread: [number, number] | null;
  /** The option's value in each trial. */
  track: { value: number; correct: boolean; reversal: boolean }[];
}

/** Guesses make reversals too. A threshold counts only if guessing would do so well less often than this. */
const GUESSING_LEVEL = 0.01;

/** Which of three differs from the other two? The question gets harder while the answers are right. */
export function threshold(
  given: ThresholdSetup<AnyFilter>,
  sampleRate: number,
): Procedure<ThresholdSetup<AnyFilter>, ThresholdResult> {
  checkKeys(given, ['kind', 'filter', 'option', 'easiest', 'hardest', 'reference']);
  const { option, easiest, hardest } = given;
  checkChoice('option', option, OPTIONS);
  checkNumber('easiest', easiest, 'a finite number other than 0', (x) => x !== 0);
  checkNumber(
    'hardest',
    hardest,
    `a number of the same sign as easiest (${easiest}), and not equal to it`,
    (x) => x / easiest > 0 && x !== easiest,
  );
  if (typeof given.filter !== 'object' || !given.filter || Array.isArray(given.filter))
    refuse('filter', given.filter, "one filter's options", TypeError);
  const reference = checkFilter('reference', given.reference ?? null, sampleRate);

  const valueAt = (level: number): number =>
    level === HARDEST ? hardest : easiest * (hardest / easiest) ** (level / HARDEST);
  const filters = Array.from({ length: HARDEST + 1 }, (_, level) => {
    const filter = { ...given.filter, [option]: valueAt(level) } as AnyFilterOptions;
    return checkFilter('filter', filter, sampleRate) as AnyFilterOptions;
  });
  const rowsAt = (level: number): string =>
    designNamed('filter', filters[level], sampleRate).sos.join();
  if (rowsAt(0) === rowsAt(HARDEST)) {
    const { family, type } = filters[0];
    refuse('option', option, `one that a ${show(family)} ${show(type)} uses`);
  }
  const staircaseOf = (steps: Step[]): Staircase => climb(steps.map((step) => !!step.correct));

  return {
    setup: { kind: 'threshold', filter: filters[0], option, easiest, hardest, reference },
    next(steps, random) {
      const { levels, progress, end } = staircaseOf(steps);
      if (end) return undefined;
      const level = levels[steps.length];
      const choices = [0, 1, 2].map(letter);
      const key = choices[Math.floor(random() * choices.length)];
      const items = choices.map((label) =>
        label === key
          ? { label, name: `${option} ${+valueAt(level).toPrecision(4)}`, filter: filters[level] }
          : { label, name: 'Reference', filter: reference },
      );
      return { items, choices, key, progress };
    },
    result(steps) {
      const { levels, counted, end } = staircaseOf(steps);
      const track = steps.map((step, n) => ({
        value: valueAt(levels[n]),
        correct: !!step.correct,
        reversal: counted.includes(n),
      }));
      const none = { kind: 'threshold', threshold: null, spread: null, track } as const;
      if (end === 'too-hard') return { ...none, outcome: 'never-heard' };
      const luck = binomialTail(countCorrect(steps), steps.length, 1 / 3);
      if (end === 'too-long' || luck > GUESSING_LEVEL) return { ...none, outcome: 'unsettled' };
      if (end === 'too-easy') return { ...none, outcome: 'always-heard' };
      const turns = counted.map((n) => levels[n]);
      const [centre, deviation] = [mean(turns), standardDeviation(turns)];
      const bounds = [valueAt(centre - deviation), valueAt(centre + deviation)];
      return {
        ...none,
        outcome: 'found',
        threshold: valueAt(centre),
        spread: [Math.min(...bounds), Math.max(...bounds)],
      };
    },
  };
}
