import {
  designChain,
  designFilter,
  exportFilter,
  filterSpectrum,
  frequencyResponse,
} from 'chebyshev-worklet';
import { createListeningTest, resumeListeningTest } from 'chebyshev-worklet/listening';
import { expect, test } from 'vitest';
import { BIQUAD_TYPES, cookbookRow } from '../support/cookbook.js';
import { random } from '../support/signals.js';

const sampleRate = 48000;
const near = (values, digits) => values.map((x) => expect.closeTo(x, digits));
const levels = (options, at) => [
  ...frequencyResponse(designFilter({ ...options, sampleRate }), at).magnitudeDb,
];
const PEAK = { type: 'peaking', frequency: 1000, Q: 1.41, gain: 6 };

test('known values', () => {
  expect(designFilter({ ...PEAK, sampleRate }).sos).toEqual([
    near([1.031577910617, -1.919976143598, 0.904965631439, 1, -1.919976143598, 0.936543542056], 11),
  ]);
  expect(levels(PEAK, [500, 1000, 2000])).toEqual(near([1.1374, 6, 1.1277], 4));
  const shelf = { family: 'biquad', type: 'lowshelf', frequency: 105, gain: 6 };
  expect(levels({ ...shelf, Q: 1.2 }, [50, 105, 200])).toEqual(near([6.7647, 3, -0.8553], 4));
  expect(levels(shelf, [50, 105, 200])).toEqual(near([5.6864, 3, 0.4506], 4));
  expect(designFilter({ type: 'allpass', frequency: 1000, Q: 0.707, sampleRate }).sos).toEqual([
    near([0.830982222409, -1.815317915674, 1, 1, -1.815317915674, 0.830982222409], 11),
  ]);
});

test.each(BIQUAD_TYPES)('a %s has the row of the Web Audio specification', (type) => {
  const next = random(3);
  for (let n = 0; n < 50; n++) {
    const Q = /^(low|high)pass/.test(type) ? 60 * next() - 30 : 0.05 * 1000 ** next();
    const options = { type, frequency: 20 * 1000 ** next(), Q, gain: 60 * next() - 30 };
    const [row] = designFilter({ ...options, family: 'biquad', sampleRate }).sos;
    expect(row, JSON.stringify(options)).toEqual(near(cookbookRow(options), 11));
  }
});

test.each([
  [
    { family: 'chebyshev1', type: 'notch' },
    /family must be "biquad", or left out, for the type "notch"/,
  ],
  [
    { family: 'biquad', type: 'bandstop' },
    /type must be one of .*allpass for biquad; got "bandstop"/,
  ],
  [{ type: 'notch', Q: -1 }, /Q must be a number from 0 to 10000 for a notch; got -1/],
  [{ type: 'notch', frequency: [1, 2] }, /one number for a biquad/],
  [{ Q: 2 }, /unknown option "Q" \(set to 2\) for chebyshev1/],
])('%j is refused', (options, message) =>
  expect(() => designFilter({ frequency: 500, ...options, sampleRate })).toThrow(message),
);

test.each([-9, 9])(
  "a chain's gain of %i dB is in its rows, its spectrum and its export",
  (gain) => {
    const chain = designChain({ filters: [PEAK, PEAK], gain, sampleRate });
    expect([...frequencyResponse(chain, [0, 1000]).magnitudeDb]).toEqual(
      near([gain, gain + 12], 9),
    );
    expect(chain.filters[0].sos).toEqual(chain.filters[1].sos);
    const stored = JSON.parse(exportFilter(chain, 'json'));
    expect(stored).toMatchObject({ version: 3, gain });
    expect(designChain({ filters: stored.filters, gain, sampleRate }).sos).toEqual(stored.sos);
    for (const design of [chain, stored])
      expect(filterSpectrum(design, [1])).toEqual(near([10 ** (gain / 20)], 9));
  },
);

test('a listening test takes biquads, in a record of version 3', () => {
  const taken = createListeningTest(
    { kind: 'abx', b: { name: 'Peak', filter: [PEAK] } },
    { sampleRate },
  );
  taken.answer('A');
  const record = JSON.parse(JSON.stringify(taken));
  expect(record).toMatchObject({
    version: 3,
    setup: { b: { filter: [{ ...PEAK, family: 'biquad' }] } },
  });
  expect(resumeListeningTest(record).toCsv()).toBe(taken.toCsv());
});
