import { describe, expect, test } from 'vitest';
import { ENGINE } from '../support/browser.js';
import { BIQUAD_TYPES } from '../support/cookbook.js';
import { useWorkbench } from '../support/use-workbench.js';

const bench = useWorkbench({ modules: { book: './test/support/cookbook.js' } });

describe.each(BIQUAD_TYPES)('a biquad %s', (type) => {
  test('is the native node, and a float64 recursion at 40 Hz too', async () => {
    const { native, exact } = await bench.run(async (kit, type) => {
      const input = kit.noise(24000);
      const options = { type, frequency: 3000, gain: 7, Q: /shelf/.test(type) ? undefined : 3 };
      const context = new OfflineAudioContext(1, input.length, kit.RATE);
      kit
        .source(context, [input])
        .connect(new BiquadFilterNode(context, options))
        .connect(context.destination);
      const [theirs] = kit.channelsOf(await context.startRendering());
      const [ours] = await kit.render({ ...options, family: 'biquad' }, [input]);
      const low = { ...options, frequency: 40, Q: 3, family: 'biquad' };
      const expected = kit.sosfilt([kit.book.cookbookRow(low)], input);
      const exact = [];
      for (const node of [low, { filters: [low] }, { filters: [low], inputs: 'shared' }])
        exact.push(kit.errorDb((await kit.render(node, [input]))[0], expected));
      return { native: kit.errorDb(ours, theirs), exact };
    }, type);
    expect(native).toBeLessThan(-110);
    expect(Math.max(...exact)).toBeLessThan(-140);
  });
});

test("Q, gain, family and a chain's gain change without a click, and arrive", async () => {
  const { clicks, errors } = await bench.run(async (kit, types) => {
    const cases = [
      ...types.flatMap((type) =>
        [
          { Q: 1.3, gain: 5 },
          { Q: 9, gain: -20 },
        ].map((change) => [{ family: 'biquad', type, frequency: 300, gain: 4 }, change]),
      ),
      [
        { order: 6, frequency: 300 },
        { type: 'peaking', gain: 6 },
      ],
      [
        { type: 'bandpass', family: 'biquad', frequency: 300 },
        { family: 'elliptic', order: 2 },
      ],
      [{ filters: [{ frequency: 900 }] }, { gain: -30 }],
      [{ filters: [{ frequency: 900 }], gain: -6 }, { filters: [{ frequency: 800 }] }],
    ];
    const rows = [];
    const [x, ...tracks] = await kit.perform({
      voices: cases.map(([first]) => first),
      signal: kit.sine(72000),
      times: [0.4],
      act: (node, v) => node.update(cases[v][1]).then(() => (rows[v] = node.design.sos)),
    });
    return {
      clicks: tracks.map((y) => kit.clickDb(y.subarray(14400, 48000))),
      errors: tracks.map((y, v) =>
        kit.dB(kit.peak(kit.difference(y, kit.sosfilt(rows[v], x)).subarray(-4800))),
      ),
    };
  }, BIQUAD_TYPES);
  expect(Math.max(...clicks)).toBeLessThan(-100);
  expect(Math.max(...errors)).toBeLessThan(-110);
});

// Only Chromium can stop an offline render for each move, and these would take minutes live.
describe.runIf(ENGINE === 'chromium').each([
  [10, [0, 1, 5, 9]],
  [31, [0, 2, 15]],
])('among %i sliders', (count, sliders) => {
  test.each([
    ['dragged', 24, 1],
    ['thrown', 1, 2],
  ])('one that is %s makes no click, and leaves the other bands alone', async (_, steps, bound) => {
    const found = await bench.run(
      async (kit, count, sliders, steps) => {
        const centreOf = (n) => 1000 * 2 ** (count === 10 ? n - 5 : (n - 17) / 3);
        const rowOf = (slider, level) =>
          kit.graphicEqualizer(Array(count).fill(0).with(slider, level));
        const cases = sliders.flatMap((slider) =>
          [-1, 0, 1, 3].flatMap((apart) =>
            slider + apart >= 0 && slider + apart < count ? [[slider, slider + apart]] : [],
          ),
        );
        const [start, length] = [3 * kit.RATE, 8 * kit.RATE];
        // A sine and a cosine give the level at every sample.
        async function create(context, [slider, band]) {
          const chain = await kit.createFilterChain(context, rowOf(slider, 12));
          const wave = (phase) =>
            Float32Array.from(
              { length },
              (_, n) => 0.1 * Math.sin((2 * Math.PI * centreOf(band) * n) / kit.RATE + phase),
            );
          kit
            .source(context, [wave(0), wave(Math.PI / 2)])
            .connect(chain)
            .connect(context.destination);
          return chain;
        }
        const found = [];
        for (const [slider, band] of cases) {
          const context = new OfflineAudioContext(2, length, kit.RATE);
          const chain = await create(context, [slider, band]);
          for (let n = 1; n <= steps; n++)
            void context
              .suspend(3 + n / 60)
              .then(() => chain.update(rowOf(slider, 12 - (24 * n) / steps)))
              .then(() => context.resume());
          const [sine, cosine] = kit
            .channelsOf(await context.startRendering())
            .map((y) => y.subarray(start));
          const levels = sine.map((y, n) => kit.dB(Math.hypot(y, cosine[n]) / 0.1));
          found.push({
            slider,
            band,
            miss: band === slider ? Math.abs(levels.at(-1) + 12) : kit.peak(levels),
            click: centreOf(band) < 2000 ? kit.clickDb(sine.subarray(0, 24000)) : -Infinity,
          });
        }
        return found;
      },
      count,
      sliders,
      steps,
    );
    expect(
      found.filter(({ slider, band, miss }) => !(miss < (band === slider ? 0.1 : bound))),
    ).toEqual([]);
    expect(Math.max(...found.map(({ click }) => click))).toBeLessThan(-100);
  });
});
