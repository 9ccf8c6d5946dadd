import { expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

const bench = useWorkbench({ modules: { listening: './dist/listening.js' } });

/** Gives the page `play`, which renders a player that makes the `[index, time]` switches. */
const install = () =>
  bench.run((kit) => {
    globalThis.play = async (channels, options, switches, seconds) => {
      const context = new OfflineAudioContext(channels.length, seconds * kit.RATE, kit.RATE);
      const { live, ...rest } = options;
      const source = live ? kit.source(context, channels) : kit.toBuffer(context, channels);
      const player = await kit.listening.createPlayer(context, { source, ...rest });
      player.output.connect(context.destination);
      for (const [index, time] of switches) player.select(index, time);
      return { player, output: kit.channelsOf(await context.startRendering()) };
    };
  });
const run = (...args) => install().then(() => bench.run(...args));

test('every switch is the same 5 ms out and 5 ms in, with no click, between conditions in sync', async () => {
  const { error, click } = await run(async (kit) => {
    const conditions = [null, { order: 16, frequency: 400 }, { type: 'highpass', frequency: 150 }];
    const order = [0, 1, 1, 2, 0, 0, 2, 1, null, 2];
    const x = kit.sine(3 * kit.RATE);
    const switches = order.map((index, n) => [index, 0.25 * (n + 1)]);
    const { player, output } = await globalThis.play([x], { conditions, live: true }, switches, 3);
    const tracks = conditions.map((filter) =>
      filter ? kit.sosfilt(kit.designFilter({ ...filter, sampleRate: kit.RATE }).sos, x) : x,
    );
    const expected = x.map((_, n) => {
      const index = order[Math.min(Math.floor((n - 241) / 12000), order.length) - 1] ?? null;
      const nearest = Math.min(Math.max(Math.round(n / 12000), 1), order.length) * 12000 + 241;
      const fade = Math.min(Math.max(Math.abs(n - nearest) - 1, 0) / 240, 1);
      const gain = 10 ** (player.gains[index] / 20) * Math.sin((Math.PI * fade) / 2) ** 2;
      return index === null ? 0 : gain * tracks[index][n];
    });
    return { error: kit.errorDb(output[0], expected), click: kit.clickDb(output[0]) };
  });
  expect(error).toBeLessThan(-80);
  expect(click).toBeLessThan(-85);
});

test('a burst of switches makes one gap, and the last wins', async () => {
  const error = await run(async (kit) => {
    const options = { conditions: [null, { frequency: 900 }] };
    const render = async (switches) =>
      (await globalThis.play([kit.noise(kit.RATE)], options, [[0, 0.1], ...switches], 1)).output[0];
    const burst = Array.from({ length: 50 }, (_, n) => [n % 2, 0.5 + n * 1e-4]);
    return kit.errorDb(await render(burst), await render([[1, 0.5]]));
  });
  expect(error).toBe(-Infinity);
});

test('conditions come out within 0.1 LU, turned down and never clipped', async () => {
  const { levels, peaks, gains, unmatched } = await run(async (kit) => {
    const conditions = [
      null,
      { order: 12, frequency: 1500 },
      { type: 'lowshelf', frequency: 300, gain: 30 },
      { order: 8, ripple: 6, frequency: 16000 },
      { order: 32, frequency: 5 },
    ];
    const channels = [1, 2].map((seed) => kit.noise(4 * kit.RATE, seed).map((x) => 2 * x));
    const played = [];
    for (const index of conditions.keys())
      played.push(await globalThis.play(channels, { conditions }, [[index]], 4));
    return {
      levels: played.map(({ output }) => kit.listening.integratedLoudness(output, kit.RATE)),
      peaks: played.map(({ output }) => Math.max(...output.map(kit.peak))),
      gains: played[0].player.gains,
      unmatched: played[0].player.unmatched,
    };
  });
  const matched = levels.slice(0, 4);
  expect(Math.max(...matched) - Math.min(...matched)).toBeLessThan(0.1);
  expect(Math.min(...matched)).toBeGreaterThan(-25);
  expect(Math.max(...gains)).toBeLessThanOrEqual(0);
  expect(Math.max(...peaks)).toBeLessThan(0.9);
  expect(unmatched).toEqual([4]);
});

test('a loop repeats its region without a click, and is matched on it', async () => {
  const { click, inside, outside, gains } = await run(async (kit) => {
    const x = Float32Array.of(...kit.sine(24000, 3000), ...kit.sine(24000, 220));
    const options = { conditions: [null, { order: 1, frequency: 220 }], loop: [0.6, 0.811] };
    const { player, output } = await globalThis.play([x], options, [[0]], 2);
    const [inside, outside] = [220, 3000].map((f) =>
      kit.amplitudeAt(output[0].subarray(64500, 72500), f),
    );
    return { click: kit.clickDb(output[0]), inside, outside, gains: player.gains };
  });
  expect(click).toBeLessThan(-85);
  expect(inside).toBeCloseTo(0.5 * 10 ** (-1 / 20), 2);
  expect(outside).toBeLessThan(1e-4);
  expect(gains).toEqual([expect.closeTo(-1, 1), 0]);
});

test('an update takes other conditions, and a bad one is refused by name and changes nothing', async () => {
  const { messages, level } = await bench.run(async (kit) => {
    const context = new OfflineAudioContext(1, kit.RATE, kit.RATE);
    const source = kit.toBuffer(context, [kit.sine(kit.RATE)]);
    const create = (options) =>
      kit.listening.createPlayer(context, { source, conditions: [null], match: false, ...options });
    const player = await create();
    player.output.connect(context.destination);
    player.select(0);
    await player.update({ conditions: [null, { order: 1, frequency: 220, ripple: 6 }] });
    player.select(1);
    const messages = await Promise.all(
      [
        () => player.update({ conditions: [{ frequency: -1 }] }),
        () => player.update({ loop: [0.5, 9] }),
        () => player.select(2),
        () => create({ source: context.createBuffer(1, 44100, 44100) }),
        () => create({ source: 'a.wav' }),
      ].map(kit.failure),
    );
    const [y] = kit.channelsOf(await context.startRendering());
    return { messages, level: kit.dB(kit.amplitudeAt(y.subarray(9000), 220) / 0.5) };
  });
  expect(level).toBeCloseTo(-6, 2);
  expect(messages).toEqual(
    [
      /conditions\[0]: frequency must be/,
      /loop must be \[start, end].*got \[0.5, 9]/,
      /index must be an integer from 0 to 1; got 2/,
      /source.sampleRate must be the context's 48000 Hz/,
      /source must be an AudioBuffer/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a processed version plays in sync and matched, and once if that is asked for', async () => {
  const found = await run(async (kit) => {
    const x = kit.noise(kit.RATE).map((sample) => sample / 4);
    const version = (samples) => kit.toBuffer(new OfflineAudioContext(1, 1, kit.RATE), [samples]);
    const options = { conditions: [null, version(x.map((sample) => 2 * sample))], once: true };
    const render = (last) =>
      globalThis.play(
        [x],
        options,
        [
          [0, 0.1],
          [last, 0.5],
          [last, 2],
        ],
        3,
      );
    const [plain, { output, player }] = [await render(0), await render(1)];
    const refusal = await globalThis
      .play([x], { conditions: [version(x.subarray(1))] }, [], 1)
      .catch(String);
    const peaks = [
      [0.6, 1],
      [1.2, 1.9],
      [2.1, 2.9],
    ].map((span) => kit.peak(output[0].subarray(...span.map((time) => time * kit.RATE))));
    return { error: kit.errorDb(output[0], plain.output[0]), gains: player.gains, peaks, refusal };
  });
  expect(found.error).toBeLessThan(-80);
  expect(found.gains).toEqual([0, expect.closeTo(-6.02, 2)]);
  expect(found.peaks.map((peak) => peak > 0)).toEqual([true, false, true]);
  expect(found.refusal).toMatch(/conditions\[0].length must be the source's 48000; got 47999/);
});
