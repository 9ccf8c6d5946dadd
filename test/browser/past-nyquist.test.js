// Filters that were written for 48 kHz, on a headset's 16 kHz.
import { expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

const bench = useWorkbench();

test.each([
  [{ frequency: 20000 }, 1],
  [{ frequency: 8000, resonance: 12 }, 1],
  [{ type: 'highpass', frequency: 9000 }, 0],
  [{ type: 'bandpass', frequency: [9000, 12000] }, 0],
  [{ type: 'bandstop', frequency: 12000 }, 1],
  [{ type: 'bandshelf', frequency: 16000, gain: 9 }, 1],
  [{ type: 'highshelf', frequency: 10000, gain: 9, method: 'matched-z' }, 1],
  [{ type: 'lowshelf', frequency: 10000, gain: -20 }, 0.1],
])('%j leaves a level of %f in every node, and says so', async (filter, level) => {
  const found = await bench.run(
    async (kit, filter, level) => {
      const input = kit.noise(1000);
      const found = [];
      for (const options of [
        filter,
        { filters: [filter] },
        { filters: [filter], inputs: 'shared' },
      ]) {
        const [magnitude, phase] = [new Float32Array(1), new Float32Array(1)];
        let design;
        function prepare(node) {
          node.getFrequencyResponse(Float32Array.of(7000), magnitude, phase);
          ({ design } = node.filters?.[0] ?? node);
        }
        const [y] = await kit.render(options, [input], { prepare, sampleRate: 16000 });
        const error = kit.peak(y.map((v, n) => v - level * input[n]));
        found.push({ error, magnitude: magnitude[0], sos: design.sos, spec: design.spec });
      }
      return found;
    },
    filter,
    level,
  );
  const near = expect.closeTo(level, 6);
  for (const one of found)
    expect(one).toMatchObject({
      error: expect.closeTo(0, 7),
      magnitude: near,
      sos: [[near, 0, 0, 1, 0, 0]],
      spec: filter,
    });
});

test('a band with only its top edge past half the rate is open at that end', async () => {
  const error = await bench.run(async (kit) => {
    const input = kit.noise(2000);
    const options = { type: 'bandpass', frequency: [300, 12000] };
    const [y] = await kit.render(options, [input], { sampleRate: 16000 });
    const { sos } = kit.designFilter({ type: 'highpass', frequency: 300, sampleRate: 16000 });
    return kit.errorDb(y, kit.sosfilt(sos, input));
  });
  expect(error).toBeLessThan(-120);
});

test("a crossover's top band is empty, and the others are those of the splits that fit", async () => {
  const { errors, top, designed } = await bench.run(async (kit) => {
    const input = kit.noise(2000);
    const { bands } = kit.designCrossover({ frequencies: [500], sampleRate: 16000 });
    const outputs = [];
    let design;
    const prepare = (node) => ({ design } = node);
    for (const output of [0, 1, 2])
      outputs.push(
        ...(await kit.render({ frequencies: [500, 9000] }, [input], {
          output,
          prepare,
          sampleRate: 16000,
        })),
      );
    return {
      errors: bands.flatMap(({ sos }, n) =>
        [sos, design.bands[n].sos].map((rows) => kit.errorDb(outputs[n], kit.sosfilt(rows, input))),
      ),
      top: kit.peak(outputs[2]),
      designed: kit.peak(kit.sosfilt(design.bands[2].sos, input)),
    };
  });
  expect(Math.max(...errors)).toBeLessThan(-120);
  expect([top, designed]).toEqual([0, 0]);
});

test('it comes down and goes up again without a click, by its param or by an update', async () => {
  const { clicks, errors } = await bench.run(async (kit) => {
    const acts = [
      (node, frequency) => node.update({ frequency }),
      (node, frequency) => node.filters[0].update({ frequency }),
      ({ frequency: param, context }, to) =>
        param
          .setValueAtTime(31000 - to, context.currentTime)
          .exponentialRampToValueAtTime(to, context.currentTime + 0.5),
    ];
    const open = { frequency: 30000 };
    const [x, ...tracks] = await kit.perform({
      voices: [open, { filters: [open] }, open],
      signal: kit.sine(120000),
      times: [0.1, 1.5],
      act: (node, v, t) => acts[v](node, t ? 30000 : 1000),
    });
    const low = kit.sosfilt(kit.rowsOf({ frequency: 1000 }), x);
    return {
      clicks: tracks.map((y) => kit.clickDb(y.subarray(2400))),
      errors: tracks.flatMap((y) => [
        kit.errorDb(y.subarray(64000, 68000), low.subarray(64000, 68000)),
        kit.errorDb(y.subarray(-4000), x.subarray(-4000)),
      ]),
    };
  });
  expect(Math.max(...clicks)).toBeLessThan(-90);
  expect(Math.max(...errors)).toBeLessThan(-100);
});
