import { expect, test } from 'vitest';
import { PEERS, useConsumer } from '../support/consumer.js';
import { RESOLUTIONS, typeErrors } from '../support/type-errors.js';

const app = useConsumer({ peers: PEERS });

const USE = `
import { createChebyshevNode, designFilter, filterSignal, type FilterDesign } from 'chebyshev-worklet';
import { createListeningTest } from 'chebyshev-worklet/listening';
import { createChebyshevNode as createStandardized } from 'chebyshev-worklet/standardized';
import { createFilterChain, createPlaybackNode, graphicEqualizer, importEqualizer } from 'chebyshev-worklet';
import { ChebyshevFilter, ChebyshevMonoSynth } from 'chebyshev-worklet/tone';
import { AudioContext as Standardized } from 'standardized-audio-context';
import * as Tone from 'tone';

const design: FilterDesign = designFilter({ type: 'bandpass', frequency: [300, 3400], sampleRate: 48000 });
const context = new AudioContext();
const node = await createChebyshevNode(context, design.spec);
const worklet: AudioWorkletNode = node;
node.frequency.setValueAtTime(100, 0);
context.createBuffer(1, 8, 48000).copyToChannel(filterSignal(design, new Float32Array(8)), 0);

const wrapped = new Standardized();
wrapped.createGain().connect(await createStandardized(wrapped, { frequency: 100 })).connect(wrapped.destination);

const steep = new ChebyshevFilter({ order: 12, frequency: 'C5' });
new Tone.Player().chain(steep, Tone.getDestination());
steep.set({ ripple: 0.5 }).frequency.rampTo('C6', 1);
const order: number = steep.get().order;

const abx = createListeningTest({ kind: 'abx', b: { name: 'B', filter: design.spec } }, { sampleRate: 48000 });
const p: number | undefined = abx.result?.pValue;

const peak = await createChebyshevNode(context, { type: 'peaking', frequency: 500, gain: 3 });
await peak.update({ Q: 2 }).then(() => node.update({ family: 'biquad', Q: 2 }));
const q: number | undefined = peak.design.spec.Q;
const equalizer = await createFilterChain(context, importEqualizer('Preamp: -3 dB'));
await equalizer.update(graphicEqualizer([0, 0, 0, 0, 0, 0, 0, 0, 0, 3]));
createListeningTest({ kind: 'abx', b: { name: 'B', filter: peak.design.spec } }, { sampleRate: 48000 });
await (await createPlaybackNode(context, { format: 'int16' })).write(new Int16Array(2));

const poly = new Tone.PolySynth(ChebyshevMonoSynth, { filter: { order: 8 } });
poly.set({ filter: { family: 'biquad', Q: 3 } }).triggerAttackRelease('C4', 1);
const slope: number = poly.get().filter.order + new ChebyshevMonoSynth().filter.order;

// @ts-expect-error
designFilter({ type: 'lopass', frequency: 100, sampleRate: 48000 });
// @ts-expect-error
await node.update({ Q: 1 });
// @ts-expect-error
steep.family = 'bessel';
`;

test.each(RESOLUTIONS)('the types hold under %s resolution', (...resolution) => {
  app.write({ 'use.ts': USE });
  const { errors, files } = typeErrors(app, 'use.ts', ...resolution);
  expect(files).toBeGreaterThan(5);
  expect(errors).toEqual([]);
});
