// Code written for Tone.Filter, Tone.MultibandSplit and Tone.EQ3.
import { describe, expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

describe.each(['tone', 'tone-15.1'])('%s', (tone) => {
  const bench = useWorkbench({
    modules: { Tone: 'tone', ours: './dist/tone.js', help: './test/support/tone-kit.js' },
    alias: { tone },
  });

  test.each([true, false])(
    'a filter made in a Transport callback sounds (loaded before: %s)',
    async (loaded) => {
      const error = await bench.run(async ({ Tone, ours, help, ...kit }, loaded) => {
        const input = kit.noise(9600);
        const note = (make) =>
          help.offline(0.4, async (context) => {
            if (loaded) await kit.loadProcessor(context);
            context.transport.schedule((time) => {
              const source = new Tone.ToneBufferSource({
                context,
                url: Tone.ToneAudioBuffer.fromArray(input),
              });
              source.start(time).chain(make(context), context.destination);
            }, 0.125);
            context.transport.start(0);
          });
        const y = await note(
          (context) => new ours.ChebyshevFilter({ context, order: 6, frequency: 900 }),
        );
        const dry = await note((context) => new Tone.Gain({ context }));
        return kit.errorDb(y, kit.sosfilt(kit.rowsOf({ order: 6, frequency: 900 }), dry));
      }, loaded);
      expect(error).toBeLessThan(-120);
    },
  );

  test('setAtTime follows a score, and set makes no new node', async () => {
    const { errors, nodes } = await bench.run(async ({ ours, help, ...kit }) => {
      const input = kit.noise(48000);
      let nodes = 0;
      const y = await help.offline(1, async (context) => {
        const create = context.createAudioWorkletNode.bind(context);
        context.createAudioWorkletNode = (...args) => (nodes++, create(...args));
        const filter = help.play(input, new ours.ChebyshevFilter(500)).toDestination();
        await filter.ready;
        for (let n = 1; n <= 1000; n++) filter.set({ frequency: 1000 + n, order: 3 + (n % 2) });
        filter.setAtTime({ order: 8, Q: 6 }, 0.6).setAtTime({ type: 'highpass' }, 0.3);
      });
      const stages = [
        { order: 3 },
        { order: 3, type: 'highpass' },
        { order: 8, type: 'highpass', resonance: 6 },
      ];
      const spans = [
        [0, 14400],
        [24000, 28800],
        [43200, 48000],
      ];
      const errors = stages.map((stage, n) =>
        kit.errorDb(
          y.subarray(...spans[n]),
          kit.sosfilt(kit.rowsOf({ frequency: 2000, ...stage }), input).subarray(...spans[n]),
        ),
      );
      return { errors, nodes };
    });
    expect(Math.max(...errors)).toBeLessThan(-110);
    expect(nodes).toBe(1);
  });

  test('offline, a property that a Transport callback sets changes from then on', async () => {
    const levels = await bench.run(async ({ Tone, ours, help, ...kit }) => {
      const y = await help.offline(1, ({ transport }) => {
        const filter = new ours.ChebyshevFilter({ order: 5, frequency: 1000 });
        new Tone.Signal(1).chain(filter, Tone.getDestination());
        filter.setAtTime({ type: 'highpass' }, 0.2);
        transport.schedule(() => (filter.type = 'lowpass'), 0.6);
        transport.start(0);
      });
      return [0.19, 0.58, 0.8].map((time) => y[Math.round(time * kit.RATE)]);
    });
    expect(levels).toEqual([1, 0, 1].map((level) => expect.closeTo(level, 5)));
  });

  test('Q ramps the resonance of a low-pass', async () => {
    const error = await bench.run(async ({ ours, help, ...kit }) => {
      const input = kit.noise(24000);
      const y = await help.offline(0.5, () =>
        help.play(input, new ours.ChebyshevFilter(2000)).toDestination().Q.rampTo(12, 0.1),
      );
      return kit.errorDb(
        y.subarray(19200),
        kit.sosfilt(kit.rowsOf({ frequency: 2000, resonance: 12 }), input).subarray(19200),
      );
    });
    expect(error).toBeLessThan(-110);
  });

  test("takes Tone's names, notes and times, or says what to write", async () => {
    const found = await bench.run(async ({ Tone, ours: { ChebyshevFilter }, ...kit }) => {
      const context = new Tone.OfflineContext(1, 0.1, kit.RATE);
      context.transport.bpm.value = 90;
      const make = (options) => new ChebyshevFilter({ context, ...options });
      const filter = make({ type: 'notch', Q: Math.SQRT2, rolloff: -24 });
      const notch = [filter.type, filter.bandwidth, filter.order, filter.Q.value];
      filter.rolloff = -48;
      filter.type = 'peaking';
      return {
        notch,
        changed: [filter.type, filter.order, filter.rolloff, filter.gain],
        hertz: [
          new ChebyshevFilter(Tone.Frequency('D4').transpose(7)),
          make({ frequency: '4n' }),
        ].map((f) => f.frequency.value),
        refusals: [
          await kit.failure(() => filter.Q.rampTo(4, 1)),
          await kit.failure(() => (filter.type = 'allpass')),
          await kit.failure(() => make({ rolloff: -24, order: 8 })),
        ],
      };
    });
    expect(found).toEqual({
      notch: ['bandstop', expect.closeTo(1, 9), 4, expect.closeTo(Math.SQRT2, 9)],
      changed: ['bandshelf', 6, -48, 0],
      hertz: [expect.closeTo(440, 6), expect.closeTo(1.5, 6)],
      refusals: [/write filter.Q.value = q/, /keep Tone.Filter/, /left out beside order/].map((m) =>
        expect.stringMatching(m),
      ),
    });
  });

  test('channelInterpretation does the same before and after ready', async () => {
    const [before, after] = await bench.run(async ({ Tone, ours, help, ...kit }) => {
      const levels = [];
      for (const wait of [false, true]) {
        const buffer = await Tone.Offline(
          async () => {
            const filter = help
              .play(kit.sine(4800), new ours.ChebyshevFilter(2000))
              .toDestination();
            if (wait) await filter.ready;
            filter.channelInterpretation = 'discrete';
          },
          0.1,
          2,
          kit.RATE,
        );
        levels.push([0, 1].map((c) => kit.rms(buffer.getChannelData(c))));
      }
      return levels;
    });
    expect(before[0]).toBeGreaterThan(0.3);
    expect(after).toEqual(before);
  });

  test('ChebyshevEQ3 is flat when set flat, and its bands take their gains', async () => {
    const [flat, shaped] = await bench.run(async ({ ours, help, ...kit }) => {
      const levels = [];
      for (const changes of [{}, { low: -12, high: 6, highFrequency: 'C7' }]) {
        const y = await help.offline(0.3, () =>
          help.play(kit.impulse(9), new ours.ChebyshevEQ3().set(changes)).toDestination(),
        );
        const part = (f, wave) =>
          y.reduce((sum, v, n) => sum + v * wave((2 * Math.PI * f * n) / kit.RATE), 0);
        levels.push(
          [50, 400, 1000, 2500, 12000].map((f) =>
            kit.dB(Math.hypot(part(f, Math.cos), part(f, Math.sin))),
          ),
        );
      }
      return levels;
    });
    expect(Math.max(...flat.map(Math.abs))).toBeLessThan(0.001);
    expect([shaped[0], shaped[2], shaped[4]]).toEqual(
      [-12, 0, 6].map((dB) => expect.closeTo(dB, 0)),
    );
  });

  test("ChebyshevSplit has the bands of designCrossover, and Tone's options", async () => {
    const { errors, missing } = await bench.run(async ({ Tone, ours, help, ...kit }) => {
      const input = kit.noise(4800);
      const { bands } = kit.designCrossover({
        frequencies: [250, 4000],
        order: 12,
        sampleRate: kit.RATE,
      });
      const errors = [];
      const make = () => new ours.ChebyshevSplit(250, 4000).set({ order: 12 });
      for (const [n, band] of ['low', 'mid', 'high'].entries()) {
        const y = await help.offline(0.1, () => help.play(input, make())[band].toDestination());
        errors.push(kit.errorDb(y, kit.sosfilt(bands[n].sos, input)));
      }
      const missing = [
        [Tone.MultibandSplit, ours.ChebyshevSplit],
        [Tone.EQ3, ours.ChebyshevEQ3],
      ].flatMap(([Theirs, Ours]) => {
        const theirs = new Theirs();
        const ours = new Ours(theirs.get());
        return Object.keys(theirs).filter((name) => name[0] !== '_' && !(name in ours));
      });
      return { errors, missing };
    });
    expect(Math.max(...errors)).toBeLessThan(-120);
    expect(missing).toEqual([]);
  });
});
