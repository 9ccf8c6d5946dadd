import {
  checkChoice,
  checkInteger,
  checkKeys,
  checkNumber,
  checkPositive,
  checkRange,
  defined,
  refuse,
} from '../../check.js';
import { abx } from '../procedures/abx.js';
import { checkText, type AnyFilter, type Filter, type SingleFilter } from '../condition.js';
import { toCsv } from './csv.js';
import type { Answer, Procedure, Trial } from '../procedures/procedure.js';
import { createRandom } from '../random.js';
import { rating } from '../procedures/rating.js';
import type {
  AnswerNotes,
  AnyRecord,
  TestNotes,
  TestRecord,
  TestResult,
  TestSetup,
} from './record.js';
import { threshold } from '../procedures/threshold.js';

export interface ListeningTestOptions extends TestNotes {
  /** The rate at which the filters will run. */
  sampleRate: number;
  /** 0 to 2³² - 1. It decides every trial. Default: a random one. */
  seed?: number;
  /** Names for the record. */
  listener?: string;
  source?: string;
}

export interface ListeningTest<Result = TestResult, F extends AnyFilter = SingleFilter> {
  /** The question now open; `undefined` once the test is over. */
  readonly trial: Trial<F> | undefined;
  /** `undefined` until the test is over: looking early and stopping would spoil the statistics. */
  readonly result: Result | undefined;
  /** Answers the open question. A bad answer throws and changes nothing. */
  answer(answer: Answer, notes?: AnswerNotes): void;
  /** Everything so far, for `resumeListeningTest`. */
  toJSON(): TestRecord<F>;
  toCsv(): string;
}

const PROCEDURES = { abx, rating, threshold };

function checkScores(scores: Answer, labels: string[]): Answer {
  checkKeys(scores, labels, 'answer');
  const given = scores as Record<string, number>;
  return Object.fromEntries(
    labels.map((label) => [label, checkRange(`the score of ${label}`, given[label], 0, 100)]),
  );
}

function checkDate(name: string, value: unknown): void {
  if (
    value !== undefined &&
    !(/^\d{4}-\d\d-\d\dT/.test(checkText(name, value)) && Date.parse(value as string) >= 0)
  )
    refuse(name, value, 'a date as toISOString() writes it');
}

function checkResponses(responses: TestNotes['responses']): TestNotes['responses'] {
  if (responses === undefined) return undefined;
  if (!Array.isArray(responses))
    refuse('responses', responses, 'an array of { question, answer }', TypeError);
  return responses.map((response, n) => ({
    question: checkText(`responses[${n}].question`, response?.question),
    answer: checkText(`responses[${n}].answer`, response?.answer),
  }));
}

function checkTestNotes({
  started,
  fingerprint,
  study,
  match,
  listenerId,
  responses,
}: TestNotes): TestNotes {
  checkDate('started', started);
  for (const [name, text] of Object.entries(defined({ fingerprint, study, listenerId })))
    checkText(name, text);
  if (match !== undefined) checkChoice('match', match, [true, false]);
  return defined({
    started,
    fingerprint,
    study,
    match,
    listenerId,
    responses: checkResponses(responses),
  });
}

const NOTES = ['gains', 'loop', 'source', 'played', 'time'] as const;

function checkNotes(notes: AnswerNotes, labels: string[]): AnswerNotes {
  checkKeys(notes, NOTES, 'notes');
  checkDate('time', notes.time);
  const { played = [] } = notes;
  if (!Array.isArray(played) || !played.every((label: string) => labels.includes(label)))
    refuse('played', played, `an array of labels from ${labels.join(', ')}`);
  for (const [name, length] of [['gains', labels.length] as const, ['loop', 2] as const]) {
    const values = notes[name];
    if (values === undefined) continue;
    if (!Array.isArray(values) || values.length !== length)
      refuse(name, values, `an array of ${length} numbers`, TypeError);
    for (const [n, value] of values.entries()) checkNumber(`${name}[${n}]`, value);
  }
  if (notes.source !== undefined) checkText('source', notes.source);
  return structuredClone(defined(notes));
}

/** Version 1 has no chains, no resonance, and only three of the notes. Version 2 has no biquads, sounds, ids or responses. */
function versionOf({ setup, answers, ...notes }: Omit<AnyRecord, 'version'>): AnyRecord['version'] {
  const filters =
    setup.kind === 'abx'
      ? [setup.a, setup.b]
      : setup.kind === 'rating'
        ? setup.conditions
        : [setup];
  const all = [
    ...filters.map(({ filter }) => filter),
    'reference' in setup ? setup.reference : null,
  ];
  const newest =
    all.flat().some((filter) => filter?.family === 'biquad') ||
    filters.some((condition) => 'sound' in condition) ||
    notes.listenerId !== undefined ||
    notes.responses;
  if (newest) return 3;
  const newer =
    all.some((filter) => Array.isArray(filter) || 'resonance' in Object(filter)) ||
    answers.some(({ played, time }) => played ?? time) ||
    Object.keys(checkTestNotes(notes)).length;
  return newer ? 2 : 1;
}

/** The logic of an ABX, rating or threshold test. It makes no sound: `createPlayer` does. */
export function createListeningTest<Setup extends TestSetup<AnyFilter>>(
  setup: Setup,
  options: ListeningTestOptions,
): ListeningTest<
  Extract<TestResult, { kind: Setup['kind'] }>,
  Setup extends TestSetup ? SingleFilter : Setup extends TestSetup<Filter> ? Filter : AnyFilter
> {
  checkKeys(options, [
    'sampleRate',
    'seed',
    'listener',
    'source',
    'started',
    'fingerprint',
    'study',
    'match',
    'listenerId',
    'responses',
  ]);
  const testNotes = checkTestNotes(options);
  const { sampleRate, listener = '', source = '' } = options;
  const { seed = crypto.getRandomValues(new Uint32Array(1))[0] } = options;
  checkPositive('sampleRate', sampleRate);
  checkInteger('seed', seed, 0, 2 ** 32 - 1);
  checkText('listener', listener);
  checkText('source', source);
  const kind = checkChoice('kind', setup?.kind, Object.keys(PROCEDURES) as TestSetup['kind'][]);
  const procedure = PROCEDURES[kind](setup as never, sampleRate) as Procedure<
    TestSetup<AnyFilter>,
    Extract<TestResult, { kind: Setup['kind'] }>
  >;

  const answers: AnyRecord['answers'] = [];
  const ask = (): ReturnType<typeof procedure.next> =>
    procedure.next(answers, createRandom(seed, answers.length));
  let open = ask();

  const test: ListeningTest<TestResult, AnyFilter> = {
    get trial() {
      if (!open) return undefined;
      const { items, choices, progress } = open;
      return structuredClone({ number: answers.length + 1, progress, items, choices });
    },
    get result() {
      return open ? undefined : procedure.result(answers);
    },
    answer(answer, notes = {}) {
      if (!open) throw new Error(`the test is over: it had ${answers.length} trials`);
      const { items, choices, key } = open;
      const given = key
        ? { answer: checkChoice('answer', answer, choices), correct: answer === key }
        : { answer: checkScores(answer, choices) };
      answers.push({
        items,
        ...given,
        ...checkNotes(
          notes,
          items.map(({ label }) => label),
        ),
      });
      open = ask();
    },
    toJSON() {
      const record = {
        ...{ setup: procedure.setup, seed, sampleRate, listener, source, ...testNotes },
        ...{ answers, result: open ? null : procedure.result(answers) },
      };
      return structuredClone({ version: versionOf(record), ...record });
    },
    toCsv: () => toCsv(test.toJSON()),
  };
  return test as never;
}

/** Carries on from a record: it plays the answers back against the seed. */
export function resumeListeningTest<F extends AnyFilter = SingleFilter>(
  record: TestRecord<F>,
): ListeningTest<TestResult, F> {
  if (![1, 2, 3].includes(record?.version))
    refuse('record.version', (record as AnyRecord)?.version, '1, 2 or 3, which this release reads');
  const { setup, sampleRate, seed, listener, source, answers } = record;
  if (!Array.isArray(answers)) refuse('record.answers', answers, 'an array', TypeError);
  checkNumber('record.seed', seed);
  const options = { sampleRate, seed, listener, source, ...checkTestNotes(record) };
  const test = createListeningTest(setup as TestSetup<AnyFilter>, options);
  for (const step of answers)
    test.answer(step?.answer, Object.fromEntries(NOTES.map((name) => [name, step?.[name]])));
  return test as ListeningTest<TestResult, F>;
}
