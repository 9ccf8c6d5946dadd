// What the live core keeps from block to block: still runs, the kernel's memory, and a chain's params.
import { describe, expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

const bench = useWorkbench({
  modules: { sac: 'standardized-audio-context', wrapped: './dist/standardized.js' },
});

describe.each(['wasm', 'js'])('on the %s kernel', (kernel) => {
  test('still runs of every length are exact, on a pair and on a lone channel', async () => {
    const errors = await bench.run(async (kit, kernel) => {
      const input = [1, 2, 3].map((seed) => kit.noise(1500, seed));
      const errors = [];
      for (let count = 1; count <= 13; count++) {
        const filters = Array.from({ length: count }, (_, n) => ({
          ...{ type: 'bandshelf', order: 1, frequency: 100 * 1.4 ** n, gain: n % 2 ? 9 : -7 },
        }));
        const renderSizeHint = [128, 77][count % 2];
        const output = await kit.render({ filters, kernel }, input, { renderSizeHint });
        const sos = kit.rowsOf({ filters });
        errors.push(...output.map((y, c) => kit.errorDb(y, kit.sosfilt(sos, input[c]))));
      }
      return errors;
    }, kernel);
    expect(Math.max(...errors)).toBeLessThan(-135);
  });

  test('a chain whose filters move and stop by turns equals a row of nodes', async () => {
    const error = await bench.run(async (kit, kernel) => {
      const filters = [3000, 5000, 90, 7000].map((frequency) => ({
        ...{ order: 5, frequency, type: frequency < 100 ? 'highpass' : 'lowpass' },
      }));
      const move = ({ frequency }, n) =>
        n % 2 && frequency.setValueAtTime(4000, 0.02 * n).linearRampToValueAtTime(2000, 0.05 * n);
      let expected = [kit.noise(12000)];
      const prepare = (node) => node.filters.forEach(move);
      const [y] = await kit.render({ filters, kernel }, expected, { prepare });
      for (const [n, filter] of filters.entries())
        expected = await kit.render(filter, expected, { prepare: (node) => move(node, n) });
      return kit.errorDb(y, expected[0]);
    }, kernel);
    expect(error).toBeLessThan(-120);
  });

  test('nodes play on while the memory grows under them', async () => {
    const error = await bench.run(async (kit, kernel) => {
      const context = new OfflineAudioContext(32, 1024, kit.RATE);
      const options = { type: 'bandstop', order: 64, frequency: 5000 };
      const input = kit.noise(1024);
      const { sos } = kit.designFilter({ ...options, sampleRate: kit.RATE });
      const player = kit.source(context, Array(32).fill(input));
      for (let n = 0; n < 16; n++)
        player
          .connect(await kit.createChebyshevNode(context, { ...options, kernel }))
          .connect(context.destination);
      const sum = (await context.startRendering()).getChannelData(31);
      return kit.errorDb(
        sum.map((y) => y / 16),
        kit.sosfilt(sos, input),
      );
    }, kernel);
    expect(error).toBeLessThan(-110);
  });
});

const GAUGE = `const { Instance } = WebAssembly;
  let memory;
  WebAssembly.Instance = function (module) {
    const instance = new Instance(module);
    ({ memory } = instance.exports);
    return instance;
  };
  registerProcessor('gauge', class extends AudioWorkletProcessor {
    constructor() {
      super();
      this.port.postMessage(memory.buffer.byteLength);
    }
    process() {}
  })`;

test("the kernel's memory is given back by changes, removed filters and ended nodes", async () => {
  const [first, last] = await bench.run(async (kit, gauge) => {
    const context = new AudioContext();
    await context.audioWorklet.addModule(
      URL.createObjectURL(new Blob([gauge], { type: 'text/javascript' })),
    );
    const size = () =>
      new Promise(
        (resolve) =>
          (new AudioWorkletNode(context, 'gauge').port.onmessage = ({ data }) => resolve(data)),
      );
    const player = Object.assign(kit.source(context, Array(16).fill(kit.noise(4800))), {
      loop: true,
    });
    const big = { type: 'bandstop', order: 32, frequency: 5000 };
    const sizes = [];
    // Each round takes about a fifth of the memory that there is at first.
    for (let round = 0; round < 16; round++) {
      const node = await kit.createFilterChain(context, { filters: [big, big] });
      player
        .connect(node)
        .connect(new GainNode(context, { gain: 0 }))
        .connect(context.destination);
      await kit.sleep(0.03);
      await node.update({ filters: [{ ...big, order: 31 }] });
      await kit.sleep(round % 2 ? 0.03 : 0.13);
      player.disconnect();
      node.dispose();
      sizes.push(await size());
    }
    await context.close();
    return [sizes[0], sizes.at(-1)];
  }, GAUGE);
  expect(last).toBe(first);
});

describe("a chain's params", () => {
  test('are made only when asked for, and end with the chain', async () => {
    const counts = await bench.run(async (kit) => {
      const Native = AudioWorkletNode;
      const made = [];
      globalThis.AudioWorkletNode = class extends Native {
        constructor(...args) {
          made.push(super(...args));
        }
      };
      const context = new OfflineAudioContext(1, 128, kit.RATE);
      const chain = await kit.createFilterChain(context, {
        filters: Array(31).fill({ frequency: 900 }),
      });
      const params = () => made.reduce((sum, node) => sum + node.parameters.size, 0);
      await chain.filters[4].update({ frequency: 700 });
      chain.getFrequencyResponse(...[1, 1, 1].map((n) => new Float32Array(n)));
      const counts = [params(), chain.filters[4].frequency.value, params()];
      chain.dispose();
      counts.push(
        chain.filters[20].frequency.value,
        params(),
        made.filter(({ port }) => port.onmessage).length,
      );
      globalThis.AudioWorkletNode = Native;
      return counts;
    });
    expect(counts).toEqual([1, 700, 3, 900, 3, 0]);
  });

  test('stay with a filter that is removed, and tune no later one', async () => {
    const error = await bench.run(async (kit) => {
      const kept = { type: 'highpass', frequency: 100 };
      const later = { frequency: 2000 };
      async function prepare(node, context) {
        kit.source(context, [kit.sine(4000, 50, 900)]).connect(node.filters[1].frequency);
        for (let n = 0; n < 40; n++) {
          await node.update({ filters: [kept] });
          await node.update({ filters: [kept, later] });
          node.filters[1].frequency.value = 2000;
        }
      }
      const input = kit.noise(4000);
      const [y] = await kit.render({ filters: [kept, later] }, [input], { prepare });
      return kit.errorDb(y, kit.sosfilt(kit.rowsOf({ filters: [kept, later] }), input));
    });
    expect(error).toBeLessThan(-120);
  });

  test.each([
    ['native', {}],
    ['native', { channelCount: 1, channelCountMode: 'explicit' }],
    ['standardized', {}],
  ])('act from the first sample, 0 Hz too, in a %s context with %j', async (kind, channels) => {
    const [error, closed] = await bench.run(
      async ({ sac, wrapped, ...kit }, kind, channels) => {
        const input = kit.noise(2000);
        async function render(last) {
          const context = new (kind === 'native' ? globalThis : sac).OfflineAudioContext(
            1,
            2000,
            kit.RATE,
          );
          const options = { filters: Array(5).fill({ frequency: 900 }), ...channels };
          const node = await (kind === 'native' ? kit : wrapped).createFilterChain(
            context,
            options,
          );
          kit.source(context, [input]).connect(node).connect(context.destination);
          node.filters.forEach(({ frequency }, n) => (frequency.value = n < 4 ? 9000 : last));
          return (await context.startRendering()).getChannelData(0);
        }
        const filters = [9000, 9000, 9000, 9000, 3000].map((frequency) => ({ frequency }));
        return [
          kit.errorDb(await render(3000), kit.sosfilt(kit.rowsOf({ filters }), input)),
          kit.peak(await render(0)),
        ];
      },
      kind,
      channels,
    );
    expect(error).toBeLessThan(-120);
    expect(closed).toBe(0);
  });

  test('take over in mid-sound without a click, also on the heels of an update', async () => {
    const { click, error } = await bench.run(async (kit) => {
      function act(node) {
        void node.filters[0].update({ frequency: 400 });
        return node.filters[0].frequency.value;
      }
      const [x, y] = await kit.perform({
        voices: [{ filters: [{ frequency: 2000 }] }],
        signal: kit.sine(72000),
        times: [0.2],
        act,
        live: true,
      });
      const expected = kit.sosfilt(kit.rowsOf({ frequency: 400 }), x);
      return {
        click: kit.clickDb(y.subarray(4800)),
        error: kit.errorDb(y.subarray(-4800), expected.subarray(-4800)),
      };
    });
    expect(click).toBeLessThan(-100);
    expect(error).toBeLessThan(-110);
  });
});
