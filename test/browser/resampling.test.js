// One resampler serves capture and playback.
import { describe, expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

const bench = useWorkbench();

describe.each([
  ['capture', 48000, 16000, 'wasm'],
  ['capture', 44100, 16000, 'wasm'],
  ['capture', 44100, 29400, 'js'],
  ['capture', 48000, 31999, 'wasm'],
  ['capture', 96000, 4000, 'wasm'],
  ['capture', 8000, 4001, 'wasm'],
  ['capture', 48000, 44100, 'wasm'],
  ['capture', 48000, 47999, 'wasm'],
  ['capture', 8000, 16000, 'wasm'],
  ['capture', 8000, 192000, 'wasm'],
  ['playback', 24000, 48000, 'wasm'],
  ['playback', 24000, 44100, 'js'],
  ['playback', 4000, 96000, 'wasm'],
  ['playback', 47999, 48000, 'wasm'],
  ['playback', 192000, 8000, 'wasm'],
])('%s from %i to %i Hz', (direction, from, to, kernel) => {
  const lower = Math.min(from, to);
  const measure = (frequency) =>
    bench.run(
      async (kit, direction, from, to, kernel, frequency) => {
        const input = kit.sine(2 * from, frequency, 1, from);
        const [output] =
          direction === 'capture'
            ? (await kit.capture({ sampleRate: to, kernel }, [input], { sampleRate: from }))
                .channels
            : await kit.playBack({ sampleRate: from, kernel }, (node) => node.write(input), {
                length: 2 * to,
                sampleRate: to,
              });
        // The tone is fitted and taken out, which leaves every alias, image and error of interpolation.
        const early = Math.round(to / 40);
        const y = output.subarray(to - early, 2 * to - early);
        const wave = (f, n) => f((2 * Math.PI * frequency * (n - early)) / to);
        const [a, b] = [Math.sin, Math.cos].map((f) =>
          2 * frequency < to ? (2 / to) * y.reduce((sum, v, n) => sum + v * wave(f, n), 0) : 0,
        );
        const rest = y.map((v, n) => v - a * wave(Math.sin, n) - b * wave(Math.cos, n));
        return {
          frames: output.length,
          level: kit.dB(Math.hypot(a, b)),
          phase: Math.atan2(b, a),
          rest: kit.dB(kit.peak(rest)),
        };
      },
      ...[direction, from, to, kernel, Math.round(frequency)],
    );

  test('it is flat to 0.45 of the lower rate, and clean', async () => {
    await bench.visit();
    for (const share of [0.01, 0.2, 0.37, 0.4499]) {
      const { frames, level, rest } = await measure(share * lower);
      expect(frames).toBe(2 * to);
      expect(Math.abs(level)).toBeLessThan(0.1);
      expect(rest).toBeLessThan(-90);
    }
  });

  test('nothing folds back, or leaves an image', async () => {
    for (const frequency of [0.501 * to, 0.52 * to, 0.7 * to, 0.49 * from])
      if (2 * frequency < from) expect((await measure(frequency)).rest).toBeLessThan(-90);
  });

  test('1 kHz is delayed by under 16 frames of the lower rate, and under 1 ms', async () => {
    const turn = (await measure(990)).phase - (await measure(1010)).phase;
    const delay = (turn + (turn < 0 ? 2 * Math.PI : 0)) / (2 * Math.PI * 20);
    expect(delay).toBeLessThan(Math.min(16 / lower, 0.001));
  });
});
