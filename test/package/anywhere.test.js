// The packed package outside a bundled web page.
import { pathToFileURL } from 'node:url';
import { copyFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launch } from '../support/browser.js';
import { PEERS, useConsumer } from '../support/consumer.js';
import { run } from '../support/programs.js';
import { ROOT } from '../support/workbench.js';

const NODE_PACKAGES = ['web-audio-api', 'node-web-audio-api'];
const app = useConsumer({ peers: [...PEERS, ...NODE_PACKAGES] });
const node = (...args) =>
  String(run(process.execPath, args, { cwd: app.path(), timeout: 100_000 }));
const bin = (path) => `${ROOT}node_modules/${path}`;

test('every entry can be required', () => {
  app.write({
    'all.cjs': `console.log([
      require('chebyshev-worklet').createFilterChain,
      require('chebyshev-worklet/tone').ChebyshevEQ3,
      require('chebyshev-worklet/standardized').createCaptureNode,
      require('chebyshev-worklet/listening').abxPValue,
    ].filter((value) => typeof value === 'function').length + '');`,
  });
  expect(node('all.cjs').trim()).toBe('4');
});

test("it runs under Jest's default set-up", () => {
  app.write({
    'design.test.cjs': `test('designs', () => {
      const { sos } = require('chebyshev-worklet').designFilter({ order: 2, frequency: 1000, sampleRate: 48000 });
      expect(sos[0][4]).toBeCloseTo(-1.8487544456429137, 12);
      expect(require('chebyshev-worklet/listening').abxPValue(8, 10)).toBeCloseTo(0.0547, 4);
      expect(typeof require('chebyshev-worklet/standardized').createCrossover).toBe('function');
    });`,
  });
  const report = node(bin('jest/bin/jest.js'), '--json', '--testRegex', 'design.test.cjs');
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 1 });
});

test('its types resolve in every mode', () => {
  expect(
    node(bin('@arethetypeswrong/cli/dist/index.js'), app.tarball, '--no-definitely-typed'),
  ).toMatch(/No problems found/);
});

test.each(NODE_PACKAGES)('%s renders it exactly, and the program ends', (name) => {
  app.write({
    'render.js': `
      import { AudioWorkletNode, OfflineAudioContext } from '${name}';
      import { createFilterChain } from 'chebyshev-worklet';
      import { errorDb, noise, sosfilt } from '${pathToFileURL(`${ROOT}test/support/signals.js`)}';
      globalThis.AudioWorkletNode = AudioWorkletNode;
      const context = new OfflineAudioContext(1, 4800, 48000);
      const chain = await createFilterChain(context, { filters: [{ order: 9, frequency: 2000 }, { type: 'highpass', frequency: 90 }] });
      const source = context.createBufferSource();
      const buffer = context.createBuffer(1, 4800, 48000);
      buffer.copyToChannel(noise(4800), 0);
      source.buffer = buffer;
      source.connect(chain).connect(context.destination);
      source.start();
      const output = (await context.startRendering()).getChannelData(0);
      console.log(errorDb(output, sosfilt(chain.design.sos, noise(4800))) + '');`,
  });
  expect(Number(node('render.js'))).toBeLessThan(-120);
});

describe('a page opened from disk, with the classic script', () => {
  let browser, page;
  beforeAll(async () => {
    browser = await launch();
    page = await browser.newPage();
    copyFileSync(bin('tone/build/Tone.js'), app.path('Tone.js'));
  });
  afterAll(() => browser?.close());

  const OURS = 'node_modules/chebyshev-worklet/dist/chebyshev-worklet.global.js';
  async function open(...scripts) {
    app.write({ 'disk.html': scripts.map((src) => `<script src="${src}"></script>`).join('') });
    await page.goto(String(pathToFileURL(app.path('disk.html'))));
  }

  test('filters and captures, with no Tone classes', async () => {
    await open(OURS);
    const found = await page.evaluate(async () => {
      const { createChebyshevNode, createCaptureNode, ChebyshevFilter } =
        globalThis.ChebyshevWorklet;
      const context = new OfflineAudioContext(1, 4800, 48000);
      const filter = await createChebyshevNode(context, { order: 5, frequency: 2000 });
      const capture = await createCaptureNode(context);
      let last;
      capture.onchunk = ([samples]) => (last = samples.at(-1));
      const source = new ConstantSourceNode(context);
      source.connect(filter).connect(capture);
      source.start();
      await context.startRendering().then(capture.stop);
      return [last, typeof ChebyshevFilter];
    });
    expect(found).toEqual([expect.closeTo(1, 6), 'undefined']);
  });

  test.each([[['Tone.js', OURS]], [[OURS, 'Tone.js']]])(
    'works with Tone in the order %j, or says how to',
    async (scripts) => {
      await open(...scripts);
      const [advice, isToneNode] = await page.evaluate(async () => {
        const { Tone, ChebyshevWorklet } = globalThis;
        const advice = await new ChebyshevWorklet.ChebyshevFilter().ready.catch(String);
        Tone.setContext(new AudioContext());
        const filter = new ChebyshevWorklet.ChebyshevFilter();
        await filter.ready;
        const synth = new Tone.PolySynth(ChebyshevWorklet.ChebyshevMonoSynth, {
          filter: { order: 8 },
        });
        return [advice, filter instanceof Tone.ToneAudioNode && synth.get().filter.order === 8];
      });
      expect(advice).toMatch(/from disk.*Tone.setContext\(new AudioContext\(\)\)/);
      expect(isToneNode).toBe(true);
    },
  );
});
