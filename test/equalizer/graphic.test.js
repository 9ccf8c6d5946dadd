import { designChain, frequencyResponse, graphicEqualizer } from 'chebyshev-worklet';
import { expect, test } from 'vitest';
import { peak, random } from '../support/signals.js';

const spaced = (count, first, perOctave) =>
  Array.from({ length: count }, (_, n) => first * 2 ** (n / perOctave));
const OCTAVES = spaced(10, 31.25, 1);
const THIRDS = spaced(31, 1000 / 2 ** (17 / 3), 3);

/** The worst miss in dB: over a zigzag, each slider against the rest, and random rows. */
function worstMiss(centres, range, sampleRate, options) {
  const next = random(5);
  const rows = [
    ...[range, -range].map((top) => centres.map((_, n) => (n % 2 ? top : -top))),
    ...centres.map((_, k) => centres.map((_, n) => (n === k ? range : -range))),
    ...Array.from({ length: 6 }, () => centres.map(() => range * (2 * next() - 1))),
    ...Array.from({ length: 6 }, () => centres.map(() => range * Math.sign(next() - 0.5))),
  ];
  return peak(
    rows.flatMap((gains) => {
      const design = designChain({ ...graphicEqualizer(gains, options), sampleRate });
      return [...frequencyResponse(design, centres).magnitudeDb].map(
        (level, n) => level - gains[n],
      );
    }),
  );
}

test.each([
  ['octaves', OCTAVES, 12, 48000, 0.1],
  ['thirds', THIRDS, 12, 44100, 0.25],
  ['octaves', OCTAVES, 18, 96000, 0.1],
  ['thirds', THIRDS, 18, 96000, 0.25],
])('%s give what they show', (_, centres, range, rate, bound) =>
  expect(worstMiss(centres, range, rate)).toBeLessThan(bound),
);

test.each([
  [[100, 1000, 10000]],
  [[60, 170, 310, 600, 1000, 3000, 6000, 12000, 14000, 16000]],
  [spaced(33, 500, 12)],
])('so do sliders at %j', (frequencies) =>
  expect(worstMiss(frequencies, 18, 48000, { frequencies })).toBeLessThan(0.25),
);

test.each([1, 10, 31])('%i equal sliders are flat', (count) => {
  const options = count === 1 ? { frequencies: [500] } : {};
  const design = designChain({
    ...graphicEqualizer(Array(count).fill(6), options),
    sampleRate: 48000,
  });
  expect(
    peak(frequencyResponse(design, spaced(100, 10, 9)).magnitudeDb.map((x) => x - 6)),
  ).toBeLessThan(1e-8);
});

test.each([
  [[[0, 0]], /number of gains must be 10 for octaves or 31 for thirds/],
  [[[0, 19], { frequencies: [1, 2] }], /gains\[1\] must be a number from -18 to 18 dB; got 19/],
  [[[0, 0], { frequencies: [2, 2] }], /frequencies\[1\] must be above the 2 Hz/],
  [[[0, 0], { frequencies: [2] }], /an array of 2 numbers/],
])('%j is refused', (given, message) => expect(() => graphicEqualizer(...given)).toThrow(message));
