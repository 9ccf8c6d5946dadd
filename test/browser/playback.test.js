import { expect, onTestFinished, test } from 'vitest';
import { random } from '../support/signals.js';
import { useWorkbench } from '../support/use-workbench.js';
import { sendUnevenly, serveVoice } from '../support/voice-server.js';

const bench = useWorkbench({
  modules: { sac: 'standardized-audio-context', ours: './dist/standardized.js', Tone: 'tone' },
});

test.each(['float32', 'int16'])(
  "%s at the context's rate is bit for bit, and a short sound plays at end()",
  async (format) => {
    const same = await bench.run(async (kit, format) => {
      const scale = format === 'int16' ? 32768 : 1;
      const samples = (scale > 1 ? Int16Array : Float32Array).from(
        kit.noise(600),
        (x) => x * scale,
      );
      async function feed(node) {
        void node.write(samples);
        void node.end();
        await node.write(new ArrayBuffer(0));
      }
      const output = await kit.playBack({ format, channelCount: 2 }, feed, { length: 2000 });
      return output.every((y, c) => y.every((v, n) => v === (samples[2 * n + c] ?? 0) / scale));
    }, format);
    expect(same).toBe(true);
  },
);

test('however the bytes are cut, and in blocks of any size, the output is the same', async () => {
  const errors = await bench.run(async (kit) => {
    const bytes = new Uint8Array(12001);
    bytes.set(new Uint8Array(Int16Array.from(kit.noise(6000), (x) => x * 32768).buffer), 1);
    async function render(size, renderSizeHint) {
      function feed(node) {
        for (let at = 1; at < bytes.length; at += size)
          void node.write(bytes.subarray(at, at + size));
        return node.write(new ArrayBuffer(0));
      }
      const options = {
        sampleRate: 22050,
        format: 'int16',
        channelCount: 3,
        processorUrl: '/dist/processor.js',
      };
      return (await kit.playBack(options, feed, { length: 6000, renderSizeHint }))[2];
    }
    const whole = await render(12000);
    const others = [
      await render(1),
      await render(331),
      await render(12000, 50),
      await render(12000, 1000),
    ];
    return others.map((y) => kit.errorDb(y, whole));
  });
  expect(errors.slice(0, 2)).toEqual([-Infinity, -Infinity]);
  expect(Math.max(...errors)).toBeLessThan(-130);
});

test.each([48000, 24000, 8000])(
  'at %i Hz it runs dry, resumes and is cleared without a click',
  async (rate) => {
    const found = await bench.run(async (kit, rate) => {
      const tone = kit.sine(4 * rate).map((x, n) => x * Math.min(n / (0.05 * rate), 1) ** 3);
      const part = Math.round(0.2013 * rate);
      const found = { underruns: 0 };
      async function create(context) {
        const node = await kit.createPlaybackNode(context, { sampleRate: rate });
        node.onunderrun = () => found.underruns++;
        const outlet = Object.assign(new GainNode(context), { playback: node });
        // The stage's own signal, which starts its recording, is left out.
        const inlet = new GainNode(context, { gain: 0 });
        node.connect(outlet);
        return Object.assign(inlet, { playback: node, connect: (...to) => outlet.connect(...to) });
      }
      const acts = [
        (node) => node.write(tone.subarray(0, part)),
        (node) => node.write(tone.subarray(part)),
        async (node) => {
          void node.end().then(() => (found.ended = true));
          [found.heard, found.buffered] = [await node.clear(), node.buffered];
        },
      ];
      const [, y] = await kit.perform({
        voices: [{}],
        signal: kit.sine(96000),
        times: [0.1, 0.7, 1.2],
        act: ({ playback }, _, t) => acts[t](playback),
        create,
        live: true,
      });
      const sounding = y.filter((_, n) => kit.peak(y.subarray(n, n + 4)) > 1e-4).length / kit.RATE;
      return {
        ...found,
        click: kit.clickDb(y.subarray(12000)),
        sounding,
        after: kit.peak(y.subarray(-4800)),
      };
    }, rate);
    expect(found).toMatchObject({ underruns: 1, ended: true, buffered: 0, after: 0 });
    expect(found.click).toBeLessThan(-100);
    // Beside what was heard there are three fades of 8 ms, and the first few ms are too soft to count.
    expect(found.sounding - found.heard).toBeGreaterThan(0.01);
    expect(found.sounding - found.heard).toBeLessThan(0.03);
  },
);

test('from a socket that jitters and stalls, every sample is there, in order', async () => {
  const next = random(9);
  const samples = Int16Array.from({ length: 48000 }, () => 20000 * (next() - 0.5));
  const server = await serveVoice((socket) =>
    sendUnevenly(socket, samples, 24000, 4).then(() => socket.close()),
  );
  onTestFinished(server.close);
  const { heard, underruns } = await bench.run(async (kit, url) => {
    const context = new AudioContext({ sampleRate: 24000 });
    await context.resume();
    const playback = await kit.createPlaybackNode(context, { format: 'int16' });
    const capture = await kit.createCaptureNode(context, { format: 'int16' });
    const found = { heard: [], underruns: 0 };
    capture.onchunk = ([chunk]) => found.heard.push(...chunk);
    playback.onunderrun = () => found.underruns++;
    playback.connect(capture);
    const socket = Object.assign(new WebSocket(url), { binaryType: 'arraybuffer' });
    socket.onmessage = ({ data }) => playback.write(data);
    await new Promise((resolve) => (socket.onclose = resolve));
    await playback.end();
    await capture.stop().then(() => context.close());
    return found;
  }, server.url);

  // The samples lie in unbroken runs, one more than there were gaps.
  let [at, runs] = [0, 0];
  for (let n = 0; n < heard.length && at < samples.length; n++)
    if ([0, 1, 2, 3].every((k) => heard[n + k] === samples[at + k])) {
      for (runs++; at < samples.length && heard[n] === samples[at]; n++) at++;
    }
  expect(at).toBe(samples.length);
  expect(runs).toBeGreaterThan(1);
  expect(underruns - runs).toBeGreaterThanOrEqual(-1);
  expect(underruns - runs).toBeLessThanOrEqual(0);
});

test('minutes wait while it is suspended, up to its limit, and nothing hangs', async () => {
  const found = await bench.run(async (kit) => {
    const context = new AudioContext();
    await context.suspend();
    const node = await kit.createPlaybackNode(context, { sampleRate: 8000, format: 'int16' });
    await node.write(new Int16Array(8000 * 1799));
    const found = [
      node.buffered,
      await kit.failure(() => node.write(new Int16Array(16000))),
      node.buffered,
    ];
    found.push(await kit.failure(() => node.write(new Blob())), await node.clear());
    await node.write(new Int16Array(800));
    const ended = node.end();
    await context.close();
    await ended;
    found.push(await kit.failure(() => node.write(new Int16Array(1))));
    node.dispose();
    return [...found, await kit.failure(() => node.end())];
  });
  const like = (pattern) => expect.stringMatching(pattern);
  expect(found).toEqual([
    1799,
    like(/at most 1800.*got 1801/),
    1799,
    like(/binaryType/),
    0,
    like(/closed/),
    like(/disposed/),
  ]);
});

test('in the standardized entry it feeds a Tone.js chain', async () => {
  const level = await bench.run(async ({ Tone, ours, ...kit }) => {
    async function build({ rawContext }) {
      const playback = await ours.createPlaybackNode(rawContext, { sampleRate: 16000 });
      Tone.connect(playback, new Tone.Gain(0.5).toDestination());
      await playback.write(kit.sine(8000, 1000, 1, 16000));
    }
    return kit.amplitudeAt((await Tone.Offline(build, 0.4, 1, kit.RATE)).getChannelData(0), 1000);
  });
  expect(level).toBeCloseTo(0.5, 2);
});

test.each([
  [{ sampleRate: 200000 }, /whole number from 4000 to 192000; got 200000/],
  [{ prebuffer: 50 }, /prebuffer must be a number from 0 to 10 seconds; got 50/],
  [{ channelCount: 0 }, /channelCount must be an integer from 1 to 32/],
  [{ chunkSize: 5 }, /unknown option "chunkSize"/],
])('%j is refused', async (options, message) => {
  const refuse = (kit, options) =>
    kit.failure(() => kit.createPlaybackNode(new OfflineAudioContext(1, 9, 48000), options));
  expect(await bench.run(refuse, options)).toMatch(message);
});
