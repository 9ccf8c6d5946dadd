import { expect, test } from 'vitest';
import { wavBytes } from '../support/audio-files.js';
import { ENGINE } from '../support/browser.js';
import { useScratch } from '../support/programs.js';
import { sine } from '../support/signals.js';
import { useWorkbench } from '../support/use-workbench.js';
import { writeFileSync } from 'node:fs';

const scratch = useScratch();
const [low, high] = [1000, 10000].map((f) => sine(48000, f, 0.25));
writeFileSync(scratch('tones.wav'), wavBytes([low.map((x, n) => x + high[n])], 48000));

const bench = useWorkbench({
  modules: { sac: 'standardized-audio-context', ours: './dist/standardized.js' },
  args: [
    '--use-fake-device-for-media-stream',
    '--use-fake-ui-for-media-stream',
    `--use-file-for-fake-audio-capture=${scratch('tones.wav')}`,
  ],
});

test("at the context's rate it is bit for bit, in whole chunks, with gaps as silence", async () => {
  const found = await bench.run(async (kit) => {
    const input = [kit.noise(1000, 1), kit.noise(1000, 2)];
    const { chunks, channels } = await kit.capture({ channelCount: 2, chunkSize: 700 }, input, {
      length: 3000,
      when: 512 / kit.RATE,
    });
    return [chunks, channels.every((y, c) => y.every((v, n) => v === (input[c][n - 512] ?? 0)))];
  });
  expect(found).toEqual([[700, 700, 700, 700, 200], true]);
});

test('int16 saturates', async () => {
  const found = await bench.run(async (kit) => {
    const { channels } = await kit.capture({ format: 'int16' }, [
      Float32Array.of(0.5, -0.25, 1, -1, 7, -1e30),
    ]);
    return [channels[0] instanceof Int16Array, ...channels[0]];
  });
  expect(found).toEqual([true, 16384, -8192, 32767, -32768, 32767, -32768]);
});

test('ten minutes at 44.1 kHz give ten minutes of samples', async () => {
  const frames = await bench.run(async (kit) => {
    const { chunks } = await kit.capture(
      { sampleRate: 16001, chunkSize: 2 ** 20 },
      [kit.noise(128)],
      { sampleRate: 44100, length: 600 * 44100 },
    );
    return chunks.reduce((a, b) => a + b);
  });
  expect(frames).toBe(600 * 16001);
});

test('live, nothing is lost while the page stalls, and stop delivers the rest', async () => {
  const found = await bench.run(async (kit) => {
    const context = new AudioContext({ sampleRate: kit.RATE });
    await context.resume();
    const capture = await kit.createCaptureNode(context, {
      chunkSize: 333,
      processorUrl: '/dist/processor.js',
    });
    const count = Float32Array.from({ length: 6 * kit.RATE }, (_, n) => n + 1);
    const start = (Math.ceil((context.currentTime + 0.3) * 375) * 128) / kit.RATE;
    kit.source(context, [count], start).connect(capture);
    await kit.sleep(0.5);
    const chunks = [];
    capture.onchunk = ([samples]) => chunks.push(samples);
    for (const end = performance.now() + 2000; performance.now() < end;);
    await capture.stop();
    const delivered = chunks.length;
    await capture.stop().then(() => kit.sleep(0.2));
    await context.close();
    const heard = chunks.flatMap((chunk) => [...chunk]).filter((x) => x > 2);
    return {
      sizes: [...new Set(chunks.slice(0, -1).map(({ length }) => length))],
      seconds: Math.floor(heard.length / kit.RATE) > 0,
      unbroken: heard.every((x, n) => !n || Math.abs(x - heard[n - 1] - 1) < 0.1),
      late: chunks.length - delivered,
    };
  });
  expect(found).toEqual({ sizes: [333], seconds: true, unbroken: true, late: 0 });
});

test('a handler that throws is reported, and the other chunks arrive', async () => {
  const found = await bench.run(async (kit) => {
    const context = new OfflineAudioContext(1, 1280, kit.RATE);
    const capture = await kit.createCaptureNode(context, { chunkSize: 128 });
    let [calls, errors] = [0, 0];
    addEventListener('error', (event) => (errors++, event.preventDefault()), { once: true });
    await context.startRendering();
    capture.onchunk = () => void (++calls === 2 && JSON.parse('{'));
    await capture.stop();
    return [calls, errors];
  });
  expect(found).toEqual([10, 1]);
});

test.each([true, false])(
  'closing the context loses under 50 ms (stop called after: %s)',
  async (stops) => {
    const lost = await bench.run(async (kit, stops) => {
      const context = new AudioContext({ sampleRate: kit.RATE });
      await context.resume();
      const capture = await kit.createCaptureNode(context, {
        sampleRate: 16000,
        chunkSize: 2 ** 20,
      });
      let frames = 0;
      capture.onchunk = ([samples]) => (frames += samples.filter((x) => x > 0.5).length);
      const start = context.currentTime + 0.2;
      kit.source(context, [new Float32Array(9 * kit.RATE).fill(1)], start).connect(capture);
      while (context.currentTime < start + 0.5) await kit.sleep(0.02);
      const played = context.currentTime - start;
      await context.close();
      await (stops ? capture.stop() : kit.sleep(1));
      return played - frames / 16000;
    }, stops);
    expect(lost).toBeLessThan(0.05);
  },
);

test.each([
  [2, 1 / 2],
  [3, 1 / 3],
  [6, Math.SQRT1_2],
  [8, 1 / 8],
  [12, 1 / 12],
])('the second of %i channels is mixed into a mono capture', async (count, level) => {
  const found = await bench.run(async ({ sac, ours, ...kit }, count) => {
    const input = Array.from({ length: count }, (_, c) =>
      new Float32Array(256).fill(Number(c === 1)),
    );
    const context = new sac.OfflineAudioContext(1, 256, kit.RATE);
    const wrapped = await ours.createCaptureNode(context);
    const found = [(await kit.capture({}, input)).channels[0][200]];
    wrapped.onchunk = ([samples]) => found.push(samples[200]);
    kit.source(context, input).connect(wrapped);
    await context.startRendering().then(wrapped.stop);
    return [
      ...found,
      (await kit.capture({ channelInterpretation: 'discrete' }, input)).channels[0][200],
    ];
  }, count);
  expect(found).toEqual([level, level, 0].map((x) => expect.closeTo(x, 6)));
});

test('it works in the standardized entry', async () => {
  const level = await bench.run(async ({ sac, ours, ...kit }) => {
    const context = new sac.OfflineAudioContext(1, 24000, kit.RATE);
    const capture = await ours.createCaptureNode(context, { sampleRate: 16000, chunkSize: 8000 });
    let samples;
    capture.onchunk = ([chunk]) => (samples = chunk);
    kit.source(context, [kit.sine(24000, 1000)]).connect(capture);
    await context.startRendering();
    await capture.stop();
    return kit.amplitudeAt(samples, 1000, 16000);
  });
  expect(level).toBeCloseTo(0.5, 2);
});

test.runIf(ENGINE === 'chromium')(
  'a microphone arrives at 16 kHz with its 1 kHz and without its 10 kHz',
  async () => {
    const [kept, folded] = await bench.run(async (kit) => {
      const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
      const stream = await navigator.mediaDevices.getUserMedia({ audio });
      const context = new AudioContext({ sampleRate: 48000 });
      const capture = await kit.createCaptureNode(context, { sampleRate: 16000, chunkSize: 2000 });
      context.createMediaStreamSource(stream).connect(capture);
      const chunks = [];
      await new Promise(
        (resolve) => (capture.onchunk = ([chunk]) => chunks.push(chunk) > 15 && resolve()),
      );
      await context.close();
      // The median passes over a chunk in which the fake device dropped out.
      return [1000, 6000].map(
        (f) =>
          chunks.map((y) => kit.dB(kit.amplitudeAt(y, f, 16000) / 0.25)).sort((a, b) => a - b)[8],
      );
    });
    expect(Math.abs(kept)).toBeLessThan(0.2);
    expect(folded).toBeLessThan(-90);
  },
);

test.each([
  [{ sampleRate: 3999 }, /context's 48000 Hz, or a whole number from 4000 to 192000; got 3999/],
  [{ sampleRate: 8000.5 }, /sampleRate .* got 8000.5/],
  [{ format: 'int8' }, /format must be one of "float32", "int16"/],
  [{ chunkSize: 0 }, /chunkSize must be an integer from 1/],
  [{ once: true }, /unknown option "once"/],
])('%j is refused', async (options, message) => {
  expect(
    await bench.run(
      (kit, options) => kit.failure(() => kit.capture(options, [kit.noise(9)])),
      options,
    ),
  ).toMatch(message);
});
