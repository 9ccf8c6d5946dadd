// The graphs that the benchmark renders. Runs in the page.
import * as Tone from 'tone';
import {
  createCaptureNode,
  createChebyshevNode,
  createFilterBank,
  createFilterChain,
  createPlaybackNode,
  graphicEqualizer,
  designChain,
  designFilter,
} from '../../dist/index.js';
import { ChebyshevFilter, ChebyshevMonoSynth } from '../../dist/tone.js';
import { channelsOf, errorDb, noise, RATE, render, sosfilt, source } from '../support/kit.js';

const VOICES = 16;
const SECONDS = 4;
const LENGTH = SECONDS * RATE;

// The floor, and a control that shows that allocation is noticed.
const PEERS = `registerProcessor('copy', class extends AudioWorkletProcessor {
  static parameterDescriptors = [{ name: 'frequency' }, { name: 'detune' }];
  process(inputs, outputs) {
    for (let c = 0; c < outputs[0].length && c < inputs[0].length; c++) outputs[0][c].set(inputs[0][c]);
    return true;
  }
});
registerProcessor('copy-bank', class extends AudioWorkletProcessor {
  static parameterDescriptors = Array.from({ length: ${VOICES} }, (_, n) => ({ name: 'frequency' + n }));
  process(inputs, outputs) {
    for (let v = 0; v < inputs.length; v++)
      for (let c = 0; c < inputs[v].length; c++) outputs[v][c].set(inputs[v][c]);
    return true;
  }
});
registerProcessor('litter', class extends AudioWorkletProcessor {
  process() {
    this.last = [currentFrame, 0.5];
    return true;
  }
})`;
export const loadPeers = (context) =>
  context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([PEERS], { type: 'text/javascript' })),
  );

const ramp = (param) => param.setValueAtTime(200, 0).exponentialRampToValueAtTime(8000, SECONDS);
const swell = (param) => param.setValueAtTime(0, 0).linearRampToValueAtTime(12, SECONDS);
const designOf = ({ order, frequency = 1000 }) =>
  designFilter({ order, frequency, sampleRate: RATE });

const SIGNALS = {
  noise: (c) => noise(LENGTH, c + 1),
  silence: () => new Float32Array(LENGTH),
  // With a low cutoff this rings for the whole render.
  impulse: () => new Float32Array(LENGTH).fill(1, 0, 1),
};

/** The cutoff of a voice. In a bank they all differ. */
const cutoffOf = ({ frequency = 1000, spread = 0 }, voice) => frequency + spread * voice;

const nativeBandsOf = ({ bands, preset }, voice) =>
  Array.from({ length: bands }, (_, n) => ({
    ...{ type: 'peaking', Q: Math.SQRT2, gain: n % 2 ? 4 : -3 },
    ...(preset && !n && { type: 'lowshelf' }),
    ...(preset && n === bands - 1 && { type: 'highshelf' }),
    frequency: (31 + voice) * 512 ** (n / (bands - 1)),
  }));

function bandsOf(work, voice) {
  const bands = nativeBandsOf(work, voice);
  if (work.graphic) return graphicEqualizer(bands.map(({ gain }) => gain));
  return {
    filters: bands.map((band) => ({ ...band, family: 'biquad' })),
    gain: work.preset ? -6 : 0,
  };
}

/** Each gives the nodes of one voice, in order. */
const VOICE = {
  async ours(context, { order, swept, kernel, ...work }, v) {
    const node = await createChebyshevNode(context, {
      order,
      frequency: cutoffOf(work, v),
      kernel,
    });
    if (swept) ramp(node.frequency);
    if (work.resonant) swell(node.resonance);
    for (let n = 0; n < (work.crossfades ?? 0); n++)
      void node.update(
        { order: order - (n % 2 ? 0 : 1) },
        { time: (n * SECONDS) / work.crossfades },
      );
    if (work.crossfades) await node.cancelUpdates(SECONDS);
    return [node];
  },
  capture: async (context, { sampleRate }) => [
    Object.assign(
      await createCaptureNode(context, { sampleRate, format: 'int16', chunkSize: 320 }),
      { onchunk() {} },
    ),
  ],
  async playback(context, { sampleRate, empty }) {
    const node = await createPlaybackNode(context, { sampleRate, format: 'int16' });
    if (!empty) await node.write(Int16Array.from(noise(SECONDS * sampleRate), (x) => 32768 * x));
    return [node];
  },
  biquad: (context, { order, swept, ...work }, v) =>
    Array.from({ length: order / 2 }, () => {
      const node = new BiquadFilterNode(context, { frequency: cutoffOf(work, v), Q: -3 });
      if (swept) ramp(node.frequency);
      if (work.resonant) swell(node.Q);
      return node;
    }),
  async chain(context, work, v) {
    const node = await createFilterChain(context, bandsOf(work, v));
    if (work.swept) ramp(node.filters[1].frequency);
    return [node];
  },
  peaking: (context, work, v) =>
    nativeBandsOf(work, v).map((band, n) => {
      const node = new BiquadFilterNode(context, band);
      if (work.swept && n === 1) ramp(node.frequency);
      return node;
    }),
  iir: (context, work) =>
    designOf(work).sos.map((row) => context.createIIRFilter(row.slice(0, 3), row.slice(3))),
  floor(context, { swept }) {
    const node = new AudioWorkletNode(context, 'copy');
    if (swept) ramp(node.parameters.get('frequency'));
    return [node];
  },
};

const TONE_VOICE = {
  toneOurs: (context, { order }) => new ChebyshevFilter({ context, order, frequency: 1000 }),
  toneFilter: (context) => new Tone.Filter({ context, rolloff: -96, frequency: 1000 }),
};

async function addBank(context, player, work) {
  const filters = Array.from({ length: VOICES }, (_, v) => ({
    order: work.order,
    frequency: cutoffOf(work, v),
  }));
  const bank = await createFilterBank(context, { filters, inputs: 'separate' });
  bank.filters.forEach(({ frequency }, v) => {
    if (work.swept) ramp(frequency);
    player.connect(bank, 0, v).connect(context.destination, v);
  });
  return bank;
}

function addBankFloor(context, player) {
  const node = new AudioWorkletNode(context, 'copy-bank', {
    ...{ numberOfInputs: VOICES, numberOfOutputs: VOICES },
    outputChannelCount: Array(VOICES).fill(2),
  });
  for (let v = 0; v < VOICES; v++) player.connect(node, 0, v).connect(context.destination, v);
}

const mean = (arrays) =>
  arrays[0].map((_, n) => arrays.reduce((sum, y) => sum + y[n], 0) / arrays.length);

/** Our output, against the plain recurrence or, when swept, against the other kernel. */
async function verify(work, input, output) {
  const [x] = input;
  const { voices = VOICES } = work;
  function prepare(node) {
    ramp(node.frequency);
    if (work.resonant) swell(node.resonance);
  }
  const rowsOf = (v) =>
    work.bands
      ? designChain({ ...bandsOf(work, v), sampleRate: RATE }).sos
      : designOf({ ...work, frequency: cutoffOf(work, v) }).sos;
  if (work.crossfades || (work.bands && work.swept)) return;
  const expected = work.swept
    ? (await render({ order: work.order, frequency: 1000, kernel: 'js' }, [x], { prepare }))[0]
    : mean(
        Array.from({ length: work.spread || work.bands ? voices : 1 }, (_, v) =>
          sosfilt(rowsOf(v), x),
        ),
      );
  const error = errorDb(
    output[0].map((y) => y / voices),
    expected,
  );
  if (work.signal === 'silence' ? output[0].some(Boolean) : !(error < -110))
    throw new Error(`wrong output for ${JSON.stringify(work)}: ${error} dB`);
}

/** Milliseconds to render the work. With `check`, our output must be right. */
export async function time(contender, work, check) {
  if (/Synth$/.test(contender)) return timeSynth(contender === 'ourSynth', work.silent);
  const { channels = 2, voices = VOICES, signal = 'noise' } = work;
  const input = Array.from({ length: channels }, (_, c) => SIGNALS[signal](c));
  const context = new OfflineAudioContext(channels, LENGTH, RATE);
  const player = source(context, input);
  const made = [];
  if (/floor/i.test(contender)) await loadPeers(context);
  // Tone's wrappers around a native context, so that its own graph-building is not in the time.
  const tone = TONE_VOICE[contender] && new Tone.OfflineContext(context);
  if (contender === 'bank') made.push(await addBank(context, player, work));
  else if (contender === 'bankFloor') addBankFloor(context, player);
  else
    for (let v = 0; v < voices; v++)
      if (tone) {
        const filter = TONE_VOICE[contender](tone, work);
        await filter.ready;
        Tone.connectSeries(player, filter, context.destination);
        made.push(filter);
      } else {
        const nodes = await VOICE[contender](context, work, v);
        const first = nodes[0].numberOfInputs ? [player] : [];
        [...first, ...nodes, context.destination].reduce((from, to) => from.connect(to));
        made.push(...nodes);
      }
  const start = performance.now();
  const output = channelsOf(await context.startRendering());
  const elapsed = performance.now() - start;
  if (made.some(({ kernel }) => kernel === 'js' && !work.kernel))
    throw new Error('WebAssembly is not running');
  for (const node of made) node.dispose?.();
  if (check && /ours|bank$|chain/i.test(contender)) await verify(work, input, output);
  return elapsed;
}

/** Milliseconds to render a chord on a PolySynth, with Tone's clock already run. A `silent` one ends at once. */
async function timeSynth(ours, silent) {
  const context = new Tone.OfflineContext(2, SECONDS, RATE);
  const synth = new Tone.PolySynth({
    context,
    voice: ours ? ChebyshevMonoSynth : Tone.MonoSynth,
    options: {
      filter: { rolloff: -96, Q: 3 },
      envelope: { release: 0.01 },
      filterEnvelope: { release: 0.01 },
    },
  }).toDestination();
  const notes = Array.from({ length: VOICES }, (_, n) => 110 + 20 * n);
  synth.triggerAttackRelease(notes, silent ? 0.01 : SECONDS, 0);
  let start;
  context.rawContext.onstatechange = () => (start ??= performance.now());
  const buffer = await context.render();
  const elapsed = performance.now() - start;
  if (!buffer.getChannelData(0).some(Boolean)) throw new Error('the synth is silent');
  synth.dispose();
  return elapsed;
}
