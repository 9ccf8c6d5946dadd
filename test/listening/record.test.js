import { createListeningTest, resumeListeningTest } from 'chebyshev-worklet/listening';
import { expect, test } from 'vitest';
import stored from '../fixtures/listening-v1.json';
import { RATE } from '../support/signals.js';

const setup = { kind: 'abx', b: { name: 'Low-pass', filter: { frequency: 9000 } }, trials: 5 };

test.each(stored.map((record) => [record.setup.kind, record]))(
  'a version 1 %s record opens whole, finished or not',
  (_, record) => {
    // Digits past the twelfth may differ between engines.
    const rounded = (data) =>
      JSON.stringify(data, (_, x) => (typeof x === 'number' ? Number(x.toPrecision(12)) : x));
    expect(rounded(resumeListeningTest(record))).toBe(rounded(record));
    const last = record.answers.at(-1);
    const { trial } = resumeListeningTest({ ...record, answers: record.answers.slice(0, -1) });
    expect(rounded(trial.items)).toBe(rounded(last.items));
  },
);

test('a record of another version is refused', () => {
  expect(() => resumeListeningTest({ ...stored[0], version: 4 })).toThrow(
    /version must be 1, 2 or 3.*got 4/,
  );
});

test('a bad answer changes nothing', () => {
  const open = createListeningTest(setup, { sampleRate: RATE });
  const before = open.toJSON();
  expect(() => open.answer('X')).toThrow('answer must be one of "A", "B"; got "X"');
  expect(() => open.answer('A', { gains: [0] })).toThrow(/gains must be an array of 3 numbers/);
  expect(open.toJSON()).toEqual(before);
  const rating = createListeningTest(
    { kind: 'rating', conditions: [setup.b] },
    { sampleRate: RATE },
  );
  expect(() => rating.answer({ A: 1, B: 2, C: 3 })).toThrow(/score of D must be .* 0 to 100/);
});

function firstRow(listener) {
  const open = createListeningTest(setup, { sampleRate: RATE, seed: 7, listener, source: 'a.wav' });
  open.answer('A', { gains: [-1.5, 0, 0], loop: [1, 2] });
  return open.toCsv().replace(/^.*\r\n/, '');
}

test('the CSV has the specs, gains, seed, rate and answer', () => {
  expect(firstRow('me')).toMatch(
    /^1,"abx","me","a.wav",7,48000,1,1,2,"A","Unfiltered","null",-1.5,"A",(true|false)\r\n.*""frequency"":9000/,
  );
});

test.each([
  ['=1+1', `"'=1+1"`],
  [' @SUM(A1)', `"' @SUM(A1)"`],
  ['-x', `"'-x"`],
  ['a;=b', `"a;'=b"`],
  ['007', `"'007"`],
  ['1/2', `"'1/2"`],
  ['a "b", c\nd', '"a ""b"", c\nd"'],
  ['Zoë 2', '"Zoë 2"'],
])('the name %j stays text in a spreadsheet', (name, cell) => {
  expect(firstRow(name)).toContain(`"abx",${cell},"a.wav"`);
});
