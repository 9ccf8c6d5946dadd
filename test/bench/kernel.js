// The WebAssembly kernel on its own, without the cost of being a worklet.
import { runnerImport } from 'vite';
import { noise } from '../support/signals.js';
import { ROOT } from '../support/workbench.js';
import { interleave, milliseconds, table } from './report.js';

const load = async (path) => (await runnerImport(`${ROOT}${path}`)).module;

export async function kernel() {
  const layout = await load('worklet/kernel/layout.ts');
  // Node 20 has no relaxed SIMD.
  const bytes = await (await load('scripts/worklet-plugin.ts')).compileKernel('simd');
  const { exports } = (await WebAssembly.instantiate(bytes)).instance;
  const { memory, widen, runStill, runMoving, narrow } = exports;
  const space = new Float64Array(memory.buffer);
  const audio = new Float32Array(memory.buffer, layout.AUDIO * 8);
  const input = noise(layout.CHUNK);
  space.fill(1, layout.ONES, layout.ONES + layout.CHUNK);
  space.fill(0.3, layout.TUNING, layout.TUNING + layout.CHUNK);

  /** Fills the first block with gentle low-passes. */
  function prepare(sections, channels, swept) {
    const { HEAP, SECTION_SIZE, SLOT_SIZE, A1, C1, PASS_GAIN } = layout;
    space.fill(0, HEAP);
    for (let n = 0; n < sections * (swept ? 1 : Math.ceil(channels / 2)); n++)
      if (swept) space.set([1, 1.4, 1, 0, 0, 1], HEAP + n * SECTION_SIZE);
      else
        for (const [at, x] of [
          [A1, 0.2],
          [C1, 0.2],
          [PASS_GAIN, 0.4],
        ])
          space.set([x, x], HEAP + n * SLOT_SIZE + at);
  }

  const cases = [false, true].flatMap((swept) =>
    [
      [16, 1],
      [16, 2],
      [64, 2],
      [16, 32],
      [64, 32],
    ].map(([order, channels]) => ({ order, channels, swept })),
  );
  const results = await interleave(
    cases.map(({ order, channels, swept }) => () => {
      const blocks = 640_000 / (order * channels);
      prepare(order / 2, channels, swept);
      const elapsed = milliseconds(() => {
        for (let block = 0; block < blocks; block++) {
          for (let c = 0; c < channels; c++) audio.set(input, c * layout.CHUNK);
          widen(channels, layout.CHUNK);
          if (swept) runMoving(layout.HEAP, order / 2, channels, layout.CHUNK, 0, false);
          else runStill(layout.HEAP, order / 2, channels, layout.CHUNK);
          narrow(channels, layout.CHUNK);
        }
      });
      return (elapsed * 1e6) / (blocks * layout.CHUNK);
    }),
    11,
  );
  table(
    `The kernel alone, in Node ${process.version}`,
    ['Cutoff', 'Order', 'Channels', 'ns a frame', 'ns a section and sample'],
    cases.map(({ order, channels, swept }, n) => [
      swept ? 'swept' : 'still',
      order,
      channels,
      results[n].toFixed(1),
      (results[n] / (channels * (order / 2))).toFixed(2),
    ]),
  );
  console.log(
    `\nMono over stereo at order 16: ${(results[0] / results[1]).toFixed(2)} still, ${(results[5] / results[6]).toFixed(2)} swept.`,
  );
}
