// Beside Tone's own classes, in the same run.
import { describe, expect, test } from 'vitest';
import { ENGINE } from '../support/browser.js';
import { BIQUAD_TYPES } from '../support/cookbook.js';
import { useWorkbench } from '../support/use-workbench.js';

describe.each(['tone', 'tone-15.1'])('%s', (tone) => {
  const bench = useWorkbench({
    modules: { Tone: 'tone', ours: './dist/tone.js', help: './test/support/tone-kit.js' },
    alias: { tone },
  });

  test.each(BIQUAD_TYPES)('a biquad %s is Tone.Filter, at every rolloff', async (type) => {
    await bench.visit();
    const errors = await bench.run(async ({ Tone, ours, help, ...kit }, type) => {
      const input = kit.noise(2400);
      const cases = [
        { frequency: 1000 },
        ...[-12, -24, -48, -96].map((rolloff) => ({
          rolloff,
          frequency: 2500,
          Q: 3,
          gain: -5,
          detune: 300,
        })),
        { frequency: 6000, Q: 50, gain: 4 },
        { frequency: 2000, Q: 0, gain: 4 },
        { frequency: 23000, detune: 1200, gain: 4 },
      ];
      const errors = [];
      for (const options of cases) {
        const render = (make) =>
          help.offline(0.05, () => help.play(input, make({ type, ...options })).toDestination());
        const theirs = await render((given) => new Tone.Filter(given));
        const y = await render((given) => new ours.ChebyshevFilter({ ...given, family: 'biquad' }));
        errors.push(kit.dB(kit.peak(kit.difference(y, theirs)) / Math.max(kit.peak(theirs), 0.1)));
      }
      return errors;
    }, type);
    expect(errors.map((error) => error < -90 || error)).toEqual(errors.map(() => true));
  });

  test('what get() gives survives JSON and an edit of any one option', async () => {
    const faults = await bench.run(async ({ Tone, ours: { ChebyshevFilter } }) => {
      const context = new Tone.OfflineContext(1, 0.1, 48000);
      const firsts = [
        {},
        { resonance: 6, order: 7 },
        { Q: 50, rolloff: -48 },
        { type: 'bandpass', bandwidth: 2 },
        { type: 'notch', Q: 5 },
        { family: 'biquad', type: 'peaking', Q: 0, gain: 3 },
      ];
      const edits = Object.entries({
        ...{ Q: 20, rolloff: -96, order: 3, resonance: 9, bandwidth: 0.5, gain: -4 },
        ...{ frequency: 900, detune: 50, ripple: 2, family: 'butterworth' },
      }).concat([
        ['type', 'bandpass'],
        ['type', 'highpass'],
        ['edge', 'ripple'],
      ]);
      const faults = [];
      for (const first of firsts)
        for (const [name, value] of edits) {
          const make = (options = { order: 4, ...(first.rolloff && { order: 6 }), ...first }) =>
            new ChebyshevFilter({ ...options, context });
          const saved = Object.assign(JSON.parse(JSON.stringify(make().get())), { [name]: value });
          const [meant, ...ways] = [
            make().set({ [name]: value }),
            make().set(saved),
            make(saved),
          ].map((filter) =>
            [
              filter.type,
              filter.order,
              filter.Q.value.toFixed(6),
              filter.getFrequencyResponse(8).map((x) => x.toFixed(6)),
            ].join(),
          );
          if (ways.some((way) => way !== meant)) faults.push({ first, name, value, meant, ways });
        }
      return faults;
    });
    expect(faults).toEqual([]);
  });

  test('Q goes along to another type, and is taken over the defaults', async () => {
    const found = await bench.run(async ({ Tone, ours: { ChebyshevFilter } }) => {
      const context = new Tone.OfflineContext(1, 0.1, 48000);
      const make = (options) => new ChebyshevFilter({ ...options, context });
      const scheduled = make();
      scheduled.Q.setValueAtTime(20, 0);
      scheduled.type = 'bandpass';
      const swapped = make({ family: 'biquad' });
      const defaults = [swapped.Q.value, swapped.rolloff];
      swapped.family = 'chebyshev1';
      const edited = make({ ...ChebyshevFilter.getDefaults(), Q: 4 });
      return [
        scheduled.Q.value,
        edited.resonance.value,
        make({ type: 'bandpass', Q: 0 }).Q.value,
        defaults,
        swapped.order,
      ];
    });
    expect(found).toEqual([20, 4, 0, [1, -12], 4]);
  });

  test('with biquads, ChebyshevMonoSynth renders as Tone.MonoSynth, portamento included', async () => {
    const [held, swept] = await bench.run(async ({ Tone, ours, help, ...kit }) => {
      const errors = [];
      for (const filterEnvelope of [{ baseFrequency: 1500, octaves: 0 }, { baseFrequency: 500 }]) {
        const render = (Synth, filter) =>
          help.offline(1, () => {
            const synth = new Synth({ portamento: 0.1, filter, filterEnvelope }).toDestination();
            synth.triggerAttack('A2', 0).triggerAttack('E3', 0.3).triggerRelease(0.7);
          });
        const theirs = await render(Tone.MonoSynth, { Q: 4 });
        errors.push(
          kit.errorDb(await render(ours.ChebyshevMonoSynth, { Q: 4, family: 'biquad' }), theirs),
        );
      }
      return errors;
    });
    expect(held).toBeLessThan(-90);
    // A native biquad that moves is not quite the filter that it stands for.
    // Firefox's moves once a block, and is no reference for a sweep.
    if (ENGINE !== 'firefox') expect(swept).toBeLessThan(-40);
  });

  test('in a PolySynth, settings reach the voices that sound and those yet to be made', async () => {
    const { levels, filters, reported } = await bench.run(async ({ Tone, ours, help, ...kit }) => {
      const filters = [];
      class Voice extends ours.ChebyshevMonoSynth {
        constructor(options) {
          super(options);
          filters.push(this.filter);
        }
      }
      let synth;
      const y = await help.offline(1.2, ({ transport }) => {
        const filterEnvelope = { baseFrequency: 1000, octaves: 0 };
        synth = new Tone.PolySynth(Voice, { filter: { order: 8 }, filterEnvelope }).toDestination();
        synth.triggerAttack(200, 0).triggerAttack(330, 0.7);
        transport.schedule(() => {
          for (const filter of [
            { Q: 5 },
            { rolloff: -48 },
            { resonance: 3, type: 'highpass' },
            { order: 9 },
          ])
            synth.set({ filter });
        }, 0.4);
        transport.start(0);
      });
      const levelOf = (f, time) =>
        kit.dB(kit.amplitudeAt(y.subarray(time * kit.RATE, (time + 0.2) * kit.RATE), f));
      return {
        levels: [
          levelOf(200, 0.15),
          levelOf(3000, 0.15),
          levelOf(200, 1),
          levelOf(330, 1),
          levelOf(3300, 1),
        ],
        filters: filters.map((filter) => [filter.type, filter.order, filter.Q.value]),
        reported: synth.get().filter,
      };
    });
    expect(levels.map((level) => level > -45)).toEqual([true, false, false, false, true]);
    expect(filters).toEqual(Array(3).fill(['highpass', 9, 3]));
    expect(reported).toMatchObject({ type: 'highpass', order: 9, Q: 3 });
  });

  test("it has Tone's members and options, and a long piece leaves no node behind", async () => {
    await bench.visit();
    const found = await bench.run(async ({ Tone, ours, ...kit }) => {
      await Tone.start();
      const context = Tone.getContext();
      const create = context.createAudioWorkletNode.bind(context);
      const nodes = [];
      context.createAudioWorkletNode = (...args) => (nodes.push(create(...args)), nodes.at(-1));
      const [theirs, own] = [new Tone.MonoSynth(), new ours.ChebyshevMonoSynth()];
      await own.set(theirs.get()).set(JSON.parse(JSON.stringify(own.get()))).ready;
      const missing = [
        [theirs, own],
        [theirs.get(), own.get()],
        [theirs.get().filter, own.get().filter],
      ].flatMap(([a, b]) => Object.keys(a).filter((name) => !(name in b)));
      const poly = new Tone.PolySynth(ours.ChebyshevMonoSynth, {
        envelope: { release: 0.01 },
        volume: -60,
      });
      poly.toDestination();
      for (let n = 0; n < 30; n++)
        await kit.sleep(0.05).then(() => poly.triggerAttackRelease(200 + n, 0.02));
      await kit.sleep(0.3);
      for (const synth of [poly, own, theirs]) synth.dispose();
      return {
        missing,
        made: nodes.length,
        open: nodes.filter(({ port }) => port.onmessage).length,
      };
    });
    await bench.visit();
    expect(found).toMatchObject({ missing: [], open: 0 });
    expect(found.made).toBeLessThan(28);
  });
});
