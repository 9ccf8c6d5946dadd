import { createListeningTest, poolResults, resumeListeningTest } from 'chebyshev-worklet/listening';
import { describe, expect, test } from 'vitest';
import { critical, twoTails } from '../../src/listening/procedures/student.js';
import stored from '../fixtures/listening-v1.json';
import scipy from '../fixtures/scipy.json';
import { random, RATE } from '../support/signals.js';
import { guess, rightChoice, take } from './listeners.js';

const lowpass = (name, frequency) => ({ name, filter: { frequency } });
const ABX = { kind: 'abx', b: lowpass('B', 9000) };
const RATING = {
  kind: 'rating',
  conditions: [lowpass('One', 9000), lowpass('Two', 12000)],
  rounds: 2,
};
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));

function abx(right, seed, options) {
  const respond = (trial) => ((rightChoice(trial) === 'A') === trial.number <= right ? 'A' : 'B');
  return take(ABX, seed, respond, options).toJSON();
}

function rate(scores, seed, options) {
  const all = {
    'Hidden reference': 100,
    One: 50,
    Two: 50,
    'Anchor, 7 kHz': 40,
    'Anchor, 3.5 kHz': 20,
    ...scores,
  };
  const scoreOf = (name, { number }) => (all[name].call ? all[name](number) : all[name]);
  const respond = (trial) =>
    Object.fromEntries(
      trial.items.slice(1).map(({ label, name }) => [label, scoreOf(name, trial)]),
    );
  return take(RATING, seed, respond, options).toJSON();
}

test("Student's t is SciPy's", () => {
  for (const { freedom, t, tails, quantile } of scipy.student) {
    expect(twoTails(t, freedom) / tails).toBeCloseTo(1, 8);
    expect(critical(freedom)).toBeCloseTo(quantile, 7);
  }
});

describe('ABX', () => {
  test('has its known p-values, pooled and corrected', () => {
    const pooled = poolResults([12, 9, 8, 14, 10].map((right, n) => abx(right, n)));
    expect(pooled).toMatchObject({
      kind: 'abx',
      listeners: 5,
      correct: 53,
      trials: 80,
      excluded: [],
    });
    expect(pooled.pValue).toBeCloseTo(0.0024341, 7);
    expect(pooled.each.map(({ pValue }) => pValue)).toEqual(
      close([0.0384, 0.4018, 0.5982, 0.0021, 0.2272], 4),
    );
    expect(pooled.each.map(({ adjusted }) => adjusted)).toEqual(
      close([0.154, 0.804, 0.804, 0.01, 0.682], 3),
    );
    expect(pooled.each.map(({ significant }) => significant)).toEqual([
      false,
      false,
      false,
      true,
      false,
    ]);
  });

  test('panels of guessers pass no more often than the level', () => {
    const next = random(7);
    const setup = { ...ABX, trials: 8 };
    const panels = Array.from({ length: 400 }, (_, p) =>
      poolResults([0, 1, 2, 3].map((n) => take(setup, 4 * p + n, guess(next)).toJSON())),
    );
    expect(panels.filter(({ significant }) => significant).length).toBeLessThanOrEqual(20);
    expect(
      panels.filter(({ each }) => each.some(({ significant }) => significant)).length,
    ).toBeLessThanOrEqual(20);
  });

  test('what cannot count is listed with its reason, and a listener counts once', () => {
    const first = abx(16, 1, { listener: 'P1' });
    const pooled = poolResults([
      take({ ...ABX, trials: 9 }, 3, rightChoice, { listener: 'other' }).toJSON(),
      ...[first, structuredClone(first), abx(10, 2, { listener: 'p1' }), abx(8, 3)],
      { ...abx(9, 4, { listener: 'half' }), answers: abx(9, 4).answers.slice(0, 5) },
      { ...abx(9, 5, { listener: 'reseeded' }), seed: 6 },
      abx(9, 7, { listener: 'elsewhere', source: 'other.wav' }),
      null,
    ]);
    expect(pooled).toMatchObject({ listeners: 2, duplicates: 1, correct: 34, trials: 48 });
    expect(pooled.excluded.map(({ listener, reason }) => `${listener}: ${reason}`)).toEqual(
      [
        /^other: of a different test: its set-up/,
        /^half: unfinished/,
        /^reseeded: damaged/,
        /^elsewhere: .* its sound/,
        /^Listener 9: damaged/,
      ].map((m) => expect.stringMatching(m)),
    );
    expect(() => poolResults([{}])).toThrow(/no record can be read/);
  });
});

describe('rating', () => {
  test("has the interval of listeners' own means, and SciPy's paired test", () => {
    const [{ one, two, pValue }] = scipy.paired;
    const pooled = poolResults(
      one.map((mean, n) => rate({ One: (round) => mean + (round % 2 ? 9 : -9), Two: two[n] }, n)),
    );
    expect(pooled.conditions[1]).toMatchObject({
      name: 'One',
      mean: 67,
      interval: close([55.319, 78.681], 3),
    });
    expect(pooled.comparisons.at(-1)).toMatchObject({
      a: 'One',
      b: 'Two',
      pValue: expect.closeTo(pValue, 10),
    });
    expect(pooled.toCsv().trim().split('\r\n')).toHaveLength(1 + 5 * 2 * 5);
  });

  test('screens on the hidden reference and the mid anchor, unless many miss the anchor', () => {
    const panel = (...odd) => poolResults(Array.from({ length: 8 }, (_, n) => rate(odd[n], n)));
    const high = { 'Anchor, 7 kHz': (round) => (round === 1 ? 95 : 40) };
    expect(
      panel({ 'Hidden reference': 89 }, high, high).excluded.map(({ reason }) => reason),
    ).toEqual(
      [/hidden reference under 90/, /7 kHz anchor over 90/, /7 kHz/].map((m) =>
        expect.stringMatching(m),
      ),
    );
    expect(panel(high, high, high)).toMatchObject({ listeners: 8, excluded: [] });
  });

  test('listeners who hear no difference find one no more often than the level', () => {
    const next = random(11);
    const noisy = () => 90 + 10 * next();
    const scores = { 'Hidden reference': noisy, One: noisy, Two: noisy };
    const panels = Array.from({ length: 200 }, (_, p) =>
      poolResults([0, 1, 2, 3].map((n) => rate(scores, 4 * p + n))),
    );
    // Of 200 panels, 10 are expected at most, and over 17 come once in a hundred runs.
    expect(
      panels.filter(({ comparisons }) => comparisons.some(({ significant }) => significant)).length,
    ).toBeLessThanOrEqual(17);
  });

  test('a listener who gives everything 100, or never plays the reference, is flagged', () => {
    const generous = rate({ One: 100, Two: 100, 'Anchor, 7 kHz': 100, 'Anchor, 3.5 kHz': 100 }, 1);
    expect(generous.result).toMatchObject({ flagged: true, anchorMissed: true });
    const fair = rate({}, 2);
    const idle = resumeListeningTest({
      ...fair,
      answers: fair.answers.map((step) => ({ ...step, played: ['A'] })),
    }).toJSON();
    expect(idle).toMatchObject({ version: 2, result: { flagged: true, referenceUnplayed: true } });
    expect(poolResults([generous, idle, rate({}, 3)]).excluded).toHaveLength(2);
  });
});

test('thresholds pool by their geometric mean, and those without one are counted', () => {
  const setup = {
    kind: 'threshold',
    filter: {},
    option: 'frequency',
    easiest: 4000,
    hardest: 20000,
  };
  const hearsBelow = (limit) => (trial) => {
    const odd = trial.items.find(({ filter }) => filter);
    return odd.filter.frequency < limit
      ? odd.label
      : trial.choices.find((label) => label !== odd.label);
  };
  const records = [8000, 16000, 100].map((limit, n) => take(setup, n, hearsBelow(limit)).toJSON());
  const [a, b] = records.map(({ result }) => result.threshold);
  const { threshold, interval, none } = poolResults(records);
  expect([threshold, none]).toEqual([expect.closeTo(Math.sqrt(a * b), 6), 1]);
  // With one degree of freedom, t is tan(0.475π).
  expect(Math.log(interval[1] / threshold)).toBeCloseTo(
    (Math.tan(0.475 * Math.PI) * Math.log(b / a)) / 2,
    8,
  );
});

test.each(stored)('a $setup.kind record of version 1 pools with one of version 2', (record) => {
  const newer = {
    ...record,
    version: 2,
    listener: 'newer',
    fingerprint: 'ab',
    started: '2030-01-01T00:00:00.000Z',
  };
  const { listeners, excluded } = poolResults([record, newer]);
  expect(listeners + excluded.filter(({ reason }) => reason.startsWith('screened')).length).toBe(2);
});

test('a chain, a resonance or a time makes a record of version 2, which opens whole', () => {
  const variants = [
    [{ ...ABX, b: { name: 'Chain', filter: [{ frequency: 900 }, { frequency: 9000 }] } }, {}],
    [{ ...ABX, b: { name: 'Peak', filter: { frequency: 900, resonance: 6 } } }, {}],
    [ABX, { started: '2030-01-01T00:00:00.000Z' }],
  ];
  for (const [setup, options] of variants) {
    const record = take(setup, 1, rightChoice, options).toJSON();
    expect(record).toMatchObject({ version: 2, setup, ...options });
    expect(resumeListeningTest(JSON.parse(JSON.stringify(record))).toJSON()).toEqual(record);
  }
  expect(() => createListeningTest(ABX, { sampleRate: RATE, started: 'noon' })).toThrow(
    /started must be a date.* got "noon"/,
  );
});

describe('people and excerpts', () => {
  const told = (record, sources) => ({
    ...record,
    answers: record.answers.map((step, n) => ({ ...step, source: sources[n % sources.length] })),
  });

  test('an excerpt that came twice weighs no more', () => {
    const records = ['aba', 'bab', 'aba'].map((order, n) => {
      const base = {
        'Hidden reference': [100, 100],
        One: [80, 20],
        Two: [90 + n, 30],
        'Anchor, 7 kHz': [9, 9],
        'Anchor, 3.5 kHz': [5, 5],
      };
      const respond = ({ items, number }) =>
        Object.fromEntries(
          items
            .slice(1)
            .map(({ label, name }) => [label, base[name][Number(order[number - 1] === 'b')]]),
        );
      return told(take({ ...RATING, rounds: 3 }, n, respond).toJSON(), order);
    });
    const { conditions, excerpts } = poolResults(records);
    expect(conditions.slice(1, 3).map(({ means }) => means)).toEqual([
      [50, 50, 50],
      [60, 60.5, 61],
    ]);
    expect(excerpts.map(({ name, conditions }) => [name, conditions[2].mean])).toEqual([
      ['a', 91],
      ['b', 30],
    ]);
  });

  test('ABX is told excerpt by excerpt', () => {
    const record = told(
      take({ ...ABX, trials: 32 }, 1, (trial) =>
        (rightChoice(trial) === 'A') === trial.number <= 26 ? 'A' : 'B',
      ).toJSON(),
      [...Array(16).fill('noise'), ...Array(16).fill('speech')],
    );
    expect(poolResults([record]).excerpts).toMatchObject([
      { name: 'noise', correct: 16, trials: 16, pValue: 2 ** -16, significant: true },
      {
        name: 'speech',
        correct: 10,
        trials: 16,
        pValue: expect.closeTo(0.2272, 4),
        significant: false,
      },
    ]);
  });

  test('two of one name are two by their ids, and without ids a merge can be undone', () => {
    const both = (a, b) => [rate({}, 1, a), rate({ 'Hidden reference': 50 }, 2, b)];
    const known = poolResults(
      both({ listener: 'Sam', listenerId: 'a' }, { listener: 'Sam', listenerId: 'b' }),
    );
    expect(known).toMatchObject({
      listeners: 1,
      merges: [],
      excluded: [{ index: 1, listener: 'Sam (2)' }],
    });

    const older = both({ listener: 'Zo\u00eb' }, { listener: 'ZOE\u0308 ' });
    const merged = poolResults(older);
    expect(merged.merges).toEqual([{ listener: 'Zoë', indexes: [0, 1] }]);
    expect(merged.excluded.map(({ reason }) => /no slip itself/.test(reason))).toEqual([
      true,
      false,
    ]);
    expect(poolResults(older, { apart: ['zoë'] })).toMatchObject({
      listeners: 1,
      excluded: [{ index: 1 }],
    });
    expect(poolResults(older, { apart: ['zoë'], screening: false }).listeners).toBe(2);
    expect(() => poolResults(older, { screening: 'no' })).toThrow(/screening must be/);
  });

  test('a copy under another name counts once', () => {
    const record = abx(16, 1, { listener: 'one', listenerId: 'a' });
    expect(poolResults([record, { ...record, listener: 'two', listenerId: 'b' }])).toMatchObject({
      ...{ trials: 16, duplicates: 1, copies: [{ index: 1, of: 0 }] },
      excluded: [{ listener: 'two', reason: expect.stringMatching(/copy.*of one/) }],
    });
  });

  test('versions of a study pool on request, if their sounds are the same', () => {
    const records = [
      ['a', 's'],
      ['a', 's'],
      ['b', 's'],
      ['c', 't'],
    ].map(([study, fingerprint], n) => abx(9, n, { study, fingerprint, source: study }));
    expect(poolResults(records)).toMatchObject({ listeners: 2, reworded: 1 });
    expect(poolResults(records, { anyWording: true })).toMatchObject({
      listeners: 3,
      excluded: [{ index: 3 }],
    });
  });

  test('an id and responses reach both CSVs', () => {
    const record = abx(9, 1, {
      listenerId: 'x',
      responses: [{ question: 'Age, "roughly"?', answer: '=1' }],
    });
    expect(record.version).toBe(3);
    for (const csv of [poolResults([record]).toCsv(), resumeListeningTest(record).toCsv()])
      expect(csv).toMatch(/listener_id,"asked: Age, ""roughly""\?"\r\n.*"x","'=1"\r\n/);
  });

  test.each([
    ...['March 1', '1-Mar', 'TRUE', 'false', '3 pm', '$5', '(7)', '#N/A'].map((name) => [
      name,
      `'${name}`,
    ]),
    ...['May', 'Mark 1', 'P1', 'Trueman'].map((name) => [name, name]),
  ])('the name %s is %s in a CSV', (listener, cell) => {
    expect(poolResults([abx(9, 1, { listener })]).toCsv()).toContain(`,"${cell}",`);
  });
});
