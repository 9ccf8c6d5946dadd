import { expect, test } from 'vitest';
import { noiseBurst } from '../../demo/study/huggins.ts';
import { lineUp } from '../../demo/study/line-up.ts';
import { playableSpan } from '../../demo/files/playable.ts';
import { amplitudeAt, difference, errorDb, noise } from '../support/signals.js';
import { speech } from '../support/speech.js';

const clip = (samples, sampleRate = 44100, count = 1) => ({
  ...{ name: 'clip', sampleRate, layout: 0, duration: samples.length / sampleRate },
  channelData: Array(count).fill(Float32Array.from(samples)),
});
const voice = speech(2, 44100);

test.each([
  [
    [...Array(1105).fill(0), ...voice, ...Array(900).fill(0)],
    ['moved 25.1 ms earlier', 'cut to its length'],
  ],
  [voice.subarray(0, -441), ['filled with 10.0 ms of silence']],
  [voice, []],
])('a version is made to fit, sample for sample (%#)', (samples, words) => {
  const { clip: fitted, mended } = lineUp(clip(voice), clip(samples));
  expect(mended).toEqual(words);
  expect(fitted.channelData[0]).toEqual(voice);
});

test('one at another rate is converted', () => {
  const [played] = playableSpan(clip(voice), [0, 2]);
  const { clip: fitted, mended } = lineUp(
    clip(voice),
    clip([...Array(480).fill(0), ...played], 48000),
  );
  expect(mended).toEqual(['converted from 48 kHz', 'moved 10.0 ms earlier']);
  expect(errorDb(fitted.channelData[0], played)).toBeLessThan(-100);
});

test.each([
  [clip(noise(88200)), /cannot be lined up/],
  [clip(new Float32Array(88200)), /correlate by 0.00/],
  [clip(voice.subarray(0, 66150)), /lacks 0.50 s/],
  [clip(voice, 44100, 2), /has 2 channels, and the excerpt has 1/],
])('one that cannot is refused with the cause (%#)', (version, message) => {
  expect(() => lineUp(clip(voice), version)).toThrow(message);
});

test('in the headphone check the ears differ only around 600 Hz, and only in one noise', () => {
  expect(difference(...noiseBurst(false)).every((x) => x === 0)).toBe(true);
  const between = difference(...noiseBurst(true));
  const level = (from) =>
    Math.hypot(...Array.from({ length: 40 }, (_, n) => amplitudeAt(between, from + n)));
  expect(level(580)).toBeGreaterThan(100 * Math.max(level(480), level(680)));
});
