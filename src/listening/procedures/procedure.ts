import type { Condition, AnyFilter, SingleFilter } from '../condition.js';

/** The label of the item that was chosen or, in a rating test, a score for each label. */
export type Answer = string | Record<string, number>;

/** One question. Show the listener its labels and nothing else. */
export interface Trial<F extends AnyFilter = SingleFilter> {
  /** From 1. */
  number: number;
  /** How much of the test is done, from 0 to 1. */
  progress: number;
  /** What can be played. */
  items: (Condition<F> & { label: string })[];
  /** The labels that can be chosen, or that need a score. */
  choices: string[];
}

/** A trial with its answer. */
export interface Step<F extends AnyFilter = AnyFilter> extends Pick<Trial<F>, 'items'> {
  answer: Answer;
  /** Absent in a rating test. */
  correct?: boolean;
  /** The labels that were played, where that is known. */
  played?: readonly string[];
}

/** The rules of one kind of test. All that it knows of the past is in `steps`. */
export interface Procedure<Setup, Result> {
  /** With every default filled in. */
  setup: Required<Setup>;
  /** The next trial, and the choice that is right if one is; nothing once the test is over. */
  next(
    steps: Step[],
    random: () => number,
  ): (Omit<Trial<AnyFilter>, 'number'> & { key?: string }) | undefined;
  result(steps: Step[]): Result;
}

export const letter = (index: number): string => String.fromCharCode(65 + index);
export const countCorrect = (steps: Step[]): number => steps.filter((step) => step.correct).length;
