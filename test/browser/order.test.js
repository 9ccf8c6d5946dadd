// Where updates, timed changes and automation meet.
import { describe, expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

const bench = useWorkbench();

test('live, the last instruction wins, also across a stall', async () => {
  const { errors, designed } = await bench.run(async (kit) => {
    const acts = [
      (f) => (f.update({ frequency: 300 }), (f.frequency.value = 3000)),
      (f, now) => (f.update({ frequency: 300 }), f.frequency.setTargetAtTime(3000, now, 0.01)),
      (f, now) => {
        void f.update({ frequency: 200 });
        void f.update({ frequency: 3000 }, { time: now + 0.02 });
        for (const end = performance.now() + 30; performance.now() < end;);
      },
    ];
    let last;
    const [x, ...tracks] = await kit.perform({
      voices: acts.map(() => ({ frequency: 1000 })),
      signal: kit.noise(72000),
      times: [0.1],
      act: (node, v) => void acts[v]((last = node), node.context.currentTime),
      live: true,
    });
    const expected = kit.sosfilt(kit.rowsOf({ frequency: 3000 }), x).subarray(-4800);
    return {
      errors: tracks.map((y) => kit.errorDb(y.subarray(-4800), expected)),
      designed: last.design.spec.frequency,
    };
  });
  expect(Math.max(...errors)).toBeLessThan(-90);
  expect(designed).toBe(3000);
});

test.each(['linearRampToValueAtTime', 'exponentialRampToValueAtTime'])(
  'a timed change lets %s run until its time, glides, and stays',
  async (method) => {
    const { before, click, after } = await bench.run(async (kit, method) => {
      function act(node, v, t) {
        const now = node.context.currentTime;
        if (!t) {
          node.frequency.setValueAtTime(200, (act.start ??= now + 0.1));
          node.frequency[method](8000, act.start + 1);
        } else if (v) return node.update({ frequency: 500 }, { time: act.start + 0.6 });
      }
      const [x, plain, y] = await kit.perform({
        voices: [{ frequency: 200 }, { frequency: 200 }],
        signal: kit.sine(96000),
        times: [0.1, 0.5],
        act,
      });
      const expected = kit.sosfilt(kit.rowsOf({ frequency: 500 }), x);
      return {
        before: kit.errorDb(y.subarray(0, 37000), plain.subarray(0, 37000)),
        click: kit.clickDb(y.subarray(14400)),
        after: kit.errorDb(y.subarray(-4800), expected.subarray(-4800)),
      };
    }, method);
    expect(before).toBeLessThan(-90);
    expect(click).toBeLessThan(-100);
    expect(after).toBeLessThan(-110);
  },
);

test('an update before any sound leaves a later envelope as it is', async () => {
  const error = await bench.run(async (kit) => {
    const input = [kit.noise(9600)];
    const envelope = ({ frequency }) =>
      frequency
        .setValueAtTime(4000, 0)
        .setValueAtTime(900, 256 / kit.RATE)
        .linearRampToValueAtTime(300, 0.1);
    const [expected] = await kit.render({ frequency: 500 }, input, { prepare: envelope });
    const prepare = (node) => node.update({ frequency: 500 }).then(() => envelope(node));
    return kit.errorDb((await kit.render({ frequency: 2000 }, input, { prepare }))[0], expected);
  });
  expect(error).toBe(-Infinity);
});

test('a change that is timed for the middle of a curve is refused whole', async () => {
  const { refusal, type, error } = await bench.run(async (kit) => {
    const input = [kit.noise(48000)];
    const curve = ({ frequency }) => frequency.setValueCurveAtTime([200, 4000], 0, 0.8);
    const [expected] = await kit.render({ frequency: 500 }, input, { prepare: curve });
    let refusal, node;
    async function prepare(made) {
      curve((node = made));
      refusal = await kit.failure(() =>
        node.update({ type: 'highpass', frequency: 300 }, { time: 0.4 }),
      );
    }
    const [y] = await kit.render({ frequency: 500 }, input, { prepare });
    return { refusal, type: node.design.spec.type, error: kit.errorDb(y, expected) };
  });
  expect(refusal).toMatch(/outside the curve that frequency follows from 0 to 0.8 s; got 0.4/);
  expect([type, error]).toEqual(['lowpass', -Infinity]);
});

test.each([0.1, 0.10001, 0.4, 0.40001])(
  'a change can be timed for %f s, an end of a curve',
  async (time) => {
    const error = await bench.run(async (kit, time) => {
      const input = kit.noise(48000);
      function prepare(node) {
        node.frequency.setValueCurveAtTime(
          [200, 4000],
          time < 0.2 ? time : 0.1,
          time < 0.2 ? 0.3 : time - 0.1,
        );
        return node.update({ frequency: 700 }, { time });
      }
      const [y] = await kit.render({ frequency: 500 }, [input], { prepare });
      const expected = kit.sosfilt(kit.rowsOf({ frequency: 700 }), input);
      return kit.errorDb(y.subarray(-4800), expected.subarray(-4800));
    }, time);
    expect(error).toBeLessThan(-110);
  },
);

test.each([64, 128, 1000])(
  'in blocks of %i, a change keeps its time for a late source',
  async (size) => {
    const first = await bench.run(async (kit, renderSizeHint) => {
      const outputs = [];
      for (const timed of [false, true]) {
        const context = new OfflineAudioContext({
          length: 110000,
          sampleRate: kit.RATE,
          renderSizeHint,
        });
        const node = await kit.createChebyshevNode(context, { frequency: 1000 });
        node.connect(context.destination);
        if (timed) await node.update({ type: 'highpass' }, { time: 2 });
        const connect = () => kit.source(context, [kit.noise(96000)], 0.9).connect(node);
        if (context.suspend)
          void context
            .suspend(0.8)
            .then(connect)
            .then(() => context.resume());
        else connect();
        outputs.push((await context.startRendering()).getChannelData(0));
      }
      return outputs[0].findIndex((y, n) => Math.abs(y - outputs[1][n]) > 1e-7);
    }, size);
    expect(first - 96000).toBeGreaterThanOrEqual(0);
    expect(first - 96000).toBeLessThan(64);
  },
);

describe.each(['speakers', 'discrete'])('for %s', (channelInterpretation) => {
  test.each([1, 2, 3, 4, 6, 8])(
    "a bank mixes %i channels to each output as a GainNode's input does",
    async (count) => {
      const errors = await bench.run(
        async (kit, count, channelInterpretation) => {
          const channelCount = [1, 2, 4, 5, 6];
          const context = new OfflineAudioContext(32, 512, kit.RATE);
          const filters = channelCount.map(() => ({ type: 'lowshelf', gain: 0, frequency: 1000 }));
          const bank = await kit.createFilterBank(context, {
            filters,
            channelCount,
            channelInterpretation,
          });
          const player = kit.source(
            context,
            Array.from({ length: count }, (_, c) => kit.noise(512, c + 1)),
          );
          const merger = context.createChannelMerger(32);
          merger.connect(context.destination);
          player.connect(bank);
          let to = 0;
          channelCount.forEach((channels, output) => {
            const options = {
              channelCount: channels,
              channelCountMode: 'explicit',
              channelInterpretation,
            };
            const difference = context.createChannelSplitter(channels);
            player.connect(new GainNode(context, { ...options, gain: -1 })).connect(difference);
            bank.connect(difference, output);
            for (let c = 0; c < channels; c++) difference.connect(merger, c, to++);
          });
          return kit.channelsOf(await context.startRendering()).map(kit.peak);
        },
        count,
        channelInterpretation,
      );
      expect(Math.max(...errors)).toBeLessThan(1e-6);
    },
  );
});
