// What every kind of filter node does, on both kernels.
import { describe, expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

const bench = useWorkbench();

const filters = [
  { type: 'highpass', order: 3, frequency: 150 },
  { order: 13, frequency: 2000 },
];
const KINDS = {
  'one filter': filters[1],
  'a resonant filter': { order: 6, frequency: 1500, resonance: 9 },
  rows: {
    sos: [
      [0.01, 0.02, 0.01, 1, -1.9, 0.94],
      [1, -1, 0, 2, -1, 0],
    ],
  },
  'a chain': { filters },
  'a bank': { filters, inputs: 'shared' },
  'a bank with separate inputs': { filters, inputs: 'separate' },
  'a crossover': { frequencies: [300, 1000] },
};
const CASES = Object.entries(KINDS).flatMap(([name, options]) =>
  ['wasm', 'js'].map((kernel) => [name, kernel, options]),
);

describe.each(CASES)('%s on the %s kernel', (_, kernel, options) => {
  const run = (fn) => bench.run(fn, options, { ...options, kernel });

  test('reports the response that is measured', async () => {
    const { reported, measured, refusal, used } = await run(async (kit, _, options) => {
      const at = [100, 1500, 1990, 2300];
      const [magnitude, phase] = [new Float32Array(4), new Float32Array(4)];
      let refusal, used;
      function prepare(node) {
        node.getFrequencyResponse(
          Float32Array.from(at),
          magnitude,
          phase,
          node.numberOfOutputs - 1,
        );
        used = node.kernel;
        try {
          node.getFrequencyResponse(magnitude, null, phase);
        } catch (error) {
          refusal = String(error);
        }
      }
      const [y] = await kit.render(options, [kit.impulse(16000)], { prepare });
      const part = (f, wave) =>
        y.reduce((sum, v, n) => sum + v * wave((-2 * Math.PI * f * n) / kit.RATE), 0);
      return {
        reported: at.flatMap((_, n) =>
          [Math.cos, Math.sin].map((wave) => magnitude[n] * wave(phase[n])),
        ),
        measured: at.flatMap((f) => [part(f, Math.cos), part(f, Math.sin)]),
        ...{ refusal, used },
      };
    });
    expect(reported).toEqual(measured.map((x) => expect.closeTo(x, 5)));
    expect(refusal).toBe('TypeError: magResponse must be a Float32Array; got null');
    expect(used).toBe(kernel);
  });

  // An engine that ignores renderSizeHint runs these at 128 frames.
  test('gives the same in blocks of any size, still or swept', async () => {
    const errors = await run(async (kit, _, options) => {
      const input = [1, 2, 3].map((seed) => kit.noise(4000, seed));
      const sweep = kit.noise(4000, 9).map((x, n) => (n > 1500 && n < 2500 ? 200 * x : 0));
      function prepare(node, context) {
        const params =
          node.frequencies ?? (node.filters ?? [node]).map(({ frequency }) => frequency);
        for (const param of params.filter(Boolean)) kit.source(context, [sweep]).connect(param);
      }
      const render = (more) =>
        kit.render({ ...options, channelCount: 3 }, input, { prepare, ...more });
      const usual = await render();
      const errors = [];
      for (const renderSizeHint of [1, 7, 64, 129, 1000])
        errors.push(...(await render({ renderSizeHint })).map((y, c) => kit.errorDb(y, usual[c])));
      return errors;
    });
    expect(Math.max(...errors)).toBeLessThan(-130);
  });

  test('takes NaN and Infinity for silence, and keeps huge input finite', async () => {
    const { error, finite } = await run(async (kit, design, options) => {
      const clean = kit.noise(4000).fill(0, 500, 503);
      const dirty = clean.slice();
      dirty.set([NaN, Infinity, -Infinity], 500);
      const [y, huge] = await kit.render(options, [dirty, new Float32Array(4000).fill(3.4e38)]);
      return {
        error: kit.errorDb(y, kit.sosfilt(kit.rowsOf(design), clean)),
        finite: huge.every(Number.isFinite),
      };
    });
    expect(error).toBeLessThan(-120);
    expect(finite).toBe(true);
  });

  test('rings out after the source ends, falls to exact zero, and plays a later source', async () => {
    const found = await run(async (kit, design, options) => {
      const burst = kit.noise(256);
      const prepare = (node, context) =>
        kit.source(context, [burst], 1).connect(node, 0, node.numberOfInputs - 1);
      const [y] = await kit.render(options, [burst], { length: 60000, prepare });
      const whole = new Float32Array(60000);
      whole.set(burst);
      whole.set(burst, 48000);
      return {
        error: kit.errorDb(y, kit.sosfilt(kit.rowsOf(design), whole)),
        rest: kit.peak(y.subarray(36000, 48000)),
        subnormal: y.some((v) => v !== 0 && Math.abs(v) < 1.2e-38),
      };
    });
    expect(found.error).toBeLessThan(-120);
    expect(found).toMatchObject({ rest: 0, subnormal: false });
  });

  test('keeps a stereo tail in place when the channel count is explicit', async () => {
    const errors = await run(async (kit, design, options) => {
      const input = [kit.noise(256, 1), kit.noise(256, 2)];
      const output = await kit.render({ ...options, channelCountMode: 'explicit' }, input, {
        length: 9600,
      });
      return output.map((y, c) =>
        kit.errorDb(y, kit.sosfilt(kit.rowsOf(design), [...input[c], ...new Float32Array(9344)])),
      );
    });
    expect(Math.max(...errors)).toBeLessThan(-120);
  });

  test('goes from mono to stereo and back in mid-stream without a click', async () => {
    const errors = await run(async (kit, design, options) => {
      const tone = kit.sine(24000, 1200);
      const silence = new Float32Array(4800);
      const prepare = (node, context) =>
        kit.source(context, [silence, silence], 0.1).connect(node, 0, node.numberOfInputs - 1);
      const output = await kit.render(options, [tone], { numberOfChannels: 2, prepare });
      return output.map((y) => kit.errorDb(y, kit.sosfilt(kit.rowsOf(design), tone)));
    });
    expect(Math.max(...errors)).toBeLessThan(-120);
  });

  test('stops when disposed, even if it stays connected, and then refuses changes', async () => {
    const [before, after, refusal] = await run(async (kit, design, options) => {
      let node;
      const create = async (context) =>
        (node = Object.assign(await kit.createNode(context, options), { disconnect() {} }));
      const signal = kit.sine(38400, 1200);
      const [, y] = await kit.perform({
        voices: [options],
        signal,
        times: [0.1],
        act: () => node.dispose(),
        create,
        live: true,
      });
      const { inputs, ...same } = design;
      const refusal = await kit.failure(() =>
        node.update(inputs ? { filters: same.filters } : same),
      );
      return [kit.peak(y.subarray(0, 4000)), kit.peak(y.subarray(34000)), refusal];
    });
    expect(before).toBeGreaterThan(0.01);
    expect([after, refusal]).toEqual([0, 'this node has been disposed']);
  });
});
