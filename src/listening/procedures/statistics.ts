import { checkInteger } from '../../check.js';

/** The chance of `least` or more successes. Terms are kept in range by powers of two, which lose nothing. */
export function binomialTail(least: number, trials: number, chance: number): number {
  const odds = chance / (1 - chance);
  let [term, total, tail] = [1, 0, 0];
  for (let k = 0; k <= trials; k++) {
    total += term;
    if (k >= least) tail += term;
    term = (term * (trials - k) * odds) / (k + 1);
    if (term > 2 ** 800) [term, total, tail] = [term, total, tail].map((x) => x / 2 ** 400);
  }
  return tail / total;
}

/** The chance that guessing gets `correct` or more of `trials` right: the exact one-sided binomial tail. */
export function abxPValue(correct: number, trials: number): number {
  checkInteger('trials', trials, 0, 1e7);
  return binomialTail(checkInteger('correct', correct, 0, trials), trials, 0.5);
}

/** Clopper and Pearson's exact 95% interval for the chance of success. */
export function binomialInterval(successes: number, trials: number): [number, number] {
  function lowest(count: number): number {
    let [low, high] = [0, 1];
    for (let n = 0; n < 50; n++) {
      const middle = (low + high) / 2;
      if (binomialTail(count, trials, middle) < 0.025) low = middle;
      else high = middle;
    }
    return low;
  }
  return [lowest(successes), 1 - lowest(trials - successes)];
}

export const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;

export function standardDeviation(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, x) => sum + (x - centre) ** 2, 0) / (values.length - 1));
}

/** Holm's correction: with it, the chance that any of several true null hypotheses is rejected is at most `alpha`. */
export function holm<Test extends { pValue: number }>(
  tests: Test[],
  alpha: number,
): (Test & { adjusted: number; significant: boolean })[] {
  const rising = tests.map(({ pValue }) => pValue).sort((a, b) => a - b);
  const corrected = new Map<number, number>();
  let highest = 0;
  for (const [rank, p] of rising.entries())
    corrected.set(p, (highest = Math.max(highest, p * (rising.length - rank))));
  return tests.map((test) => {
    const adjusted = Math.min(1, corrected.get(test.pValue) as number);
    return { ...test, adjusted, significant: adjusted <= alpha };
  });
}
