import type { AnyFilter, Filter, SingleFilter } from '../condition.js';
import type { AbxResult, AbxSetup } from '../procedures/abx.js';
import type { Step } from '../procedures/procedure.js';
import type { RatingResult, RatingSetup } from '../procedures/rating.js';
import type { ThresholdResult, ThresholdSetup } from '../procedures/threshold.js';

export type TestSetup<F extends AnyFilter = SingleFilter> =
  AbxSetup<F> | RatingSetup<F> | ThresholdSetup<F>;
export type TestResult = AbxResult | RatingResult | ThresholdResult;

/** What else was true of a trial. */
export interface AnswerNotes {
  /** The gain of each item in dB, as `player.gains` has them. */
  gains?: readonly number[];
  /** The part of the source that played, in seconds. */
  loop?: readonly [number, number];
  /** What played, if not the test's `source`. */
  source?: string;
  /** The labels that the listener played. */
  played?: readonly string[];
  /** When it was answered, as an ISO date. */
  time?: string;
}

/** What else was true of a test. `poolResults` keeps tests apart by `fingerprint`, `study` and `match`. */
export interface TestNotes {
  /** When it began, as an ISO date. */
  started?: string;
  /** Any text that stands for the content of the source. */
  fingerprint?: string;
  /** The same for the study that it is part of. */
  study?: string;
  /** Whether loudness was matched. */
  match?: boolean;
  /** Any text that stands for the person, who may share a name with another. */
  listenerId?: string;
  /** What the listener answered outside the trials. */
  responses?: readonly { question: string; answer: string }[];
}

/** All of a test, finished or not, as plain data. */
export interface TestRecord<F extends AnyFilter = SingleFilter> extends TestNotes {
  /** The lowest that holds it, so that older readers go on working. */
  version: [F] extends [Filter] ? 1 | 2 : 1 | 2 | 3;
  /** With every default filled in. */
  setup: Required<TestSetup<F>>;
  seed: number;
  sampleRate: number;
  listener: string;
  source: string;
  answers: (Step<F> & AnswerNotes)[];
  /** `null` until the last answer. */
  result: TestResult | null;
}

export type AnyRecord = TestRecord<AnyFilter>;
