// "Find hum" on seeded mixtures. Each part goes through the cure alone, to see what became of it.
import { expect, test } from 'vitest';
import { findMains } from '../../demo/analysis/mains.ts';
import { steadyTones } from '../../demo/analysis/steady-tones.ts';
import { cureFor } from '../../demo/lab/spectrum/cure.ts';
import { designAt, slotsOf } from '../../demo/state/slot.ts';
import { integratedLoudness } from '../../src/listening/index.ts';
import { harmonic, hiss, mixed, played, spoken } from '../support/recordings.js';
import { dB, random, rms, sosfilt } from '../support/signals.js';

async function search(samples, sampleRate) {
  const read = async (start, count) => [samples.slice(start, start + count)];
  return findMains(await steadyTones({ frames: samples.length, sampleRate, read }, () => {}));
}

const SOUNDS = { speech: spoken, music: played };
const SERIES = [
  [1, 2, 3, 4, 5, 6, 7, 8],
  [2, 3, 4, 5, 6],
  [1, 3, 5, 7, 9],
  [3, 5, 7],
];
const seeded = (count) =>
  Object.keys(SOUNDS).flatMap((kind) => Array.from({ length: count }, (_, n) => [kind, n + 1]));
const rateOf = (seed) => [44100, 48000, 16000][seed % 3];

test.each(seeded(12))('hum and a whine leave %s, seed %i', async (kind, seed) => {
  const [next, rate] = [random(1000 + 77 * seed), rateOf(seed)];
  next();
  const sound = SOUNDS[kind](seed, rate);
  const line = { length: sound.length, rate, mains: 45 + 20 * next(), wander: seed % 2 ? 0.05 : 0 };
  const [level, whine] = [-25 - 20 * next(), 4000 + (0.44 * rate - 4000) * next()];
  const tones = [
    ...SERIES[(seed >> 1) % 4].map((number) => harmonic(line, number, level - 1.5 * number)),
    harmonic({ ...line, mains: Math.min(whine, 19900), wander: 0 }, 1, -55),
  ];
  const found = await search(mixed(sound, hiss(sound.length, seed), ...tones), rate);
  expect(Math.abs(found.mains?.frequency - line.mains)).toBeLessThan(0.06);
  expect(found.others).toHaveLength(1);

  const { sos } = designAt(slotsOf(cureFor(found, 32).items, rate), rate);
  const settled = (x) => dB(rms(x.slice(3 * rate)));
  for (const tone of tones) expect(settled(sosfilt(sos, tone)) - settled(tone)).toBeLessThan(-40);
  const loss = integratedLoudness([sound], rate) - integratedLoudness([sosfilt(sos, sound)], rate);
  // A note that lies on a harmonic goes with it, so the limit is for voices.
  if (kind === 'speech') expect(Math.abs(loss)).toBeLessThan(1);
});

test.each(seeded(10))('clean %s gets no filter, seed %i', async (kind, seed) => {
  const sound = SOUNDS[kind](seed, rateOf(seed));
  const heard = seed % 2 ? sound : mixed(sound, hiss(sound.length, seed, -55));
  expect(cureFor(await search(heard, rateOf(seed)), 32)).toEqual({
    items: [],
    words: 'No hum or other steady tone was found, so nothing was added.',
  });
});
