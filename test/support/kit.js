// Helpers that run in the page.
import * as main from '../../dist/index.js';
import { RATE } from './signals.js';

export * from './signals.js';

export const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));
/** The kind of node that takes these options. A bank is told from a chain by its `inputs`. */
export function createNode(context, options, entry = main) {
  if (options.sos) return entry.createSosNode(context, options);
  if (options.frequencies) return entry.createCrossover(context, options);
  if (options.inputs) return entry.createFilterBank(context, options);
  return entry[options.filters ? 'createFilterChain' : 'createChebyshevNode'](context, options);
}

/** The rows that such a node should run on the way to its last output. */
export function rowsOf(options) {
  const { sos, frequencies, inputs, filters } = options;
  const sampleRate = RATE;
  if (sos) return sos;
  if (frequencies) return main.designCrossover({ ...options, sampleRate }).bands.at(-1).sos;
  const series = inputs ? filters.slice(-1) : (filters ?? [options]);
  return main.designChain({ filters: series, sampleRate }).sos;
}

export const impulse = (length) => new Float32Array(length).fill(1, 0, 1);
export const channelsOf = (buffer) =>
  Array.from({ length: buffer.numberOfChannels }, (_, c) => buffer.getChannelData(c));

/** The message of the error that `attempt` throws or rejects with. */
export async function failure(attempt) {
  try {
    await attempt();
    return 'no error';
  } catch (error) {
    return error.message;
  }
}

export function toBuffer(context, channels) {
  const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
  channels.forEach((samples, c) => buffer.getChannelData(c).set(samples));
  return buffer;
}

export function source(context, channels, when = 0) {
  const node = context.createBufferSource();
  node.buffer = toBuffer(context, channels);
  node.start(when);
  return node;
}

/** Renders `channels` through one node's last input and output, or `output`. `prepare(node, context)` runs first. */
export async function render(options, channels, { prepare, output, ...contextOptions } = {}) {
  const context = new OfflineAudioContext({
    numberOfChannels: channels.length,
    length: channels[0].length,
    sampleRate: RATE,
    ...contextOptions,
  });
  const node = await createNode(context, options);
  source(context, channels).connect(node, 0, node.numberOfInputs - 1);
  node.connect(context.destination, output ?? node.numberOfOutputs - 1);
  await prepare?.(node, context);
  const rendered = channelsOf(await context.startRendering());
  node.dispose();
  return rendered;
}

/** Renders `input` into a capture node. Gives the size of each chunk, and the channels joined. */
export async function capture(options, input, { when = 0, ...contextOptions } = {}) {
  const context = new OfflineAudioContext({
    length: input[0].length,
    sampleRate: RATE,
    ...contextOptions,
  });
  const node = await main.createCaptureNode(context, options);
  const chunks = [];
  node.onchunk = (channels) => chunks.push(channels);
  source(context, input, when).connect(node);
  await context.startRendering();
  await node.stop();
  const sizes = chunks.map(([samples]) => samples.length);
  const channels = chunks[0].map((first, c) => {
    const joined = new first.constructor(sizes.reduce((a, b) => a + b));
    chunks.forEach((chunk, n) => joined.set(chunk[c], n * first.length));
    return joined;
  });
  return { chunks: sizes, channels };
}

/** Renders `length` frames of a playback node, which `feed(node, context)` writes to. */
export async function playBack(options, feed, { length, ...contextOptions }) {
  const numberOfChannels = options.channelCount ?? 1;
  const context = new OfflineAudioContext({
    numberOfChannels,
    length,
    sampleRate: RATE,
    ...contextOptions,
  });
  const node = await main.createPlaybackNode(context, options);
  node.connect(context.destination);
  await feed(node, context);
  return channelsOf(await context.startRendering());
}

const RECORDER = `registerProcessor('recorder', class extends AudioWorkletProcessor {
  constructor({ processorOptions: { length, channels } }) {
    super();
    this.tracks = Array.from({ length: channels }, () => new Float32Array(length + 128));
    this.length = length;
    this.at = 0;
  }
  process([input]) {
    if (!this.at && !input[0]?.some(Boolean)) return true;
    input.forEach((samples, c) => this.tracks[c].set(samples, this.at));
    if ((this.at += 128) < this.length) return true;
    this.port.postMessage(this.tracks.map((track) => track.slice(0, this.length)));
    return false;
  }
})`;

/** A live context whose `input` is recorded, from the first block in which channel 0 sounds. */
async function liveStage(channels, length) {
  const context = new AudioContext({ sampleRate: RATE, latencyHint: 'playback' });
  await context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([RECORDER], { type: 'text/javascript' })),
  );
  await context.resume();
  const input = new AudioWorkletNode(context, 'recorder', {
    channelCount: channels,
    channelCountMode: 'explicit',
    channelInterpretation: 'discrete',
    processorOptions: { length, channels },
  });
  input.connect(context.destination);
  const recorded = new Promise((resolve) => (input.port.onmessage = ({ data }) => resolve(data)));
  async function finish(steps, start) {
    const taken = [];
    for (const [time, step] of steps) {
      // WebKit's ports can hold messages back for a second, and then deliver them all at once.
      await taken.at(-4);
      while (context.currentTime < start + time) await sleep(0.002);
      // After a stall the rest is put off. Catching up would merge small steps into a leap.
      start = Math.max(start, context.currentTime - time - 0.02);
      taken.push(step());
    }
    return recorded.finally(() => context.close());
  }
  return { context, input, finish, lead: 0.3 };
}

function offlineStage(channels, length) {
  const context = new OfflineAudioContext(channels, length, RATE);
  async function finish(steps) {
    for (const [time, step] of steps)
      void context
        .suspend(time)
        .then(step)
        .finally(() => context.resume());
    return channelsOf(await context.startRendering());
  }
  return { context, input: context.destination, finish, lead: 0 };
}

/**
 * Plays `signal` through each of `voices`, calls `act(node, index of voice, index of time)` at each
 * of `times`, and returns the dry signal and then each voice's output. That happens in real time with
 * `live`, and in engines that cannot suspend an offline render.
 */
export async function perform({ voices, signal, times, act, live, create = createNode }) {
  const realTime = live || !OfflineAudioContext.prototype.suspend;
  const { context, input, finish, lead } = await (realTime ? liveStage : offlineStage)(
    voices.length + 1,
    signal.length,
  );
  const nodes = await Promise.all(voices.map((options) => create(context, options)));
  const merger = new ChannelMergerNode(context, { numberOfInputs: voices.length + 1 });
  merger.connect(input);
  // Longer than the recording, so that its end is not taken for a click.
  const padded = new Float32Array(signal.length + 256);
  padded.set(signal);
  const start = (Math.ceil(((context.currentTime + lead) * RATE) / 128) * 128) / RATE;
  const player = source(context, [padded], start);
  player.connect(merger);
  nodes.forEach((node, v) =>
    player
      .connect(node, 0, node.numberOfInputs - 1)
      .connect(merger, node.numberOfOutputs - 1, v + 1),
  );
  const steps = times.map((time, t) => [
    time,
    () => Promise.all(nodes.map((node, v) => act(node, v, t))),
  ]);
  const tracks = await finish(steps, start);
  // A live source can start a fraction of a sample late.
  return tracks.map((track) => (realTime ? track.subarray(0, signal.length - 256) : track));
}
