// Seeded recordings with and without hum. The speech is eSpeak NG's, and needs SoX too.
import { execFileSync } from 'node:child_process';
import { noise, random, rms } from './signals.js';

const TEXTS = [
  'Welcome back. Today we are talking about old radios, and why so many of them hum. My guest has mended more than two thousand, and she says that the smell of warm dust is the best part of the job.',
  'Turn left at the mill, follow the river for a mile, and you will see a low stone barn. Nobody has lived there for years, although on a calm morning you may well hear someone singing in the loft.',
];
export const VOICES = ['en', 'en-us+f3', 'en+m3', 'en-gb-scotland+f2', 'en-us+m7'];

const scaled = (samples, level) => {
  const gain = 10 ** (level / 20) / rms(samples);
  return samples.map((x) => x * gain);
};

export const mixed = (...parts) =>
  parts[0].map((_, n) => parts.reduce((sum, part) => sum + part[n], 0));

/** About twelve seconds at -23 dBFS. */
export function spoken(seed, rate) {
  const options = ['-v', VOICES[seed % VOICES.length], '-p', 30 + ((13 * seed) % 45), '-s', 160];
  const input = execFileSync('espeak-ng', [...options.map(String), '--stdout', TEXTS[seed % 2]]);
  const raw = execFileSync('sox', ['-V1', '-twav', '-', '-tf32', `-r${rate}`, '-', 'vol', '0.5'], {
    input,
    maxBuffer: 1e8,
  });
  return scaled(new Float32Array(Uint8Array.from(raw).buffer), -23);
}

/** Twelve seconds in one key: held chords, a bass that goes down to 41 Hz, and a tune. */
export function played(seed, rate) {
  const next = random(seed);
  const samples = new Float32Array(12 * rate);
  const degree = (n) => 12 * Math.floor(n / 7) + [0, 2, 4, 5, 7, 9, 11][n % 7];
  function note(pitch, start, seconds, decay) {
    const turn = (2 * Math.PI * 440 * 2 ** ((pitch - 69) / 12)) / rate;
    for (let n = 0; n < seconds * rate; n++) {
      const level =
        Math.min(1, n / 300, (seconds * rate - n) / 900) * Math.exp((-decay * n) / rate);
      for (let k = 1; k <= 4; k++)
        samples[start * rate + n] += (level * Math.sin(k * turn * n)) / k;
    }
  }
  const key = 28 + (seed % 7);
  [0, 3, 5, 4, 1, 0].forEach((root, bar) => {
    note(key + degree(root), 2 * bar, 2, 0.3);
    for (const step of [0, 2, 4]) note(key + 24 + degree(root + step), 2 * bar, 2, 0);
    for (let beat = 0; beat < 4; beat++)
      note(key + 36 + degree(Math.floor(8 * next())), 2 * bar + beat / 2, 0.5, 3);
  });
  return scaled(samples, -20);
}

export const hiss = (length, seed, level = -70) =>
  scaled(Float32Array.from(noise(length, seed)), level);

/** One harmonic of mains that wander by so many Hz to either side. `level` is its peak, in dBFS. */
export function harmonic({ length, rate, mains, wander = 0 }, number, level) {
  let phase = number ** 2;
  return new Float32Array(length).map((_, n) => {
    phase += (2 * Math.PI * number * (mains + wander * Math.sin((0.7 * n) / rate))) / rate;
    return 10 ** (level / 20) * Math.sin(phase);
  });
}
