import source from 'virtual:playback-source';
import type { PlaybackOptions, PlaybackReport } from '../../../worklet/protocol.js';
import { checkChoice, checkKeys, checkRange, refuse } from '../../check.js';
import { type ContextAdapter, nativeAdapter } from '../loading/adapter.js';
import { addMembers, Connection } from '../loading/connection.js';
import { load } from '../loading/load.js';
import { type NodeOptions, splitOptions } from '../options.js';
import { type Bytes, Framer, viewOf } from './frames.js';
import { checkStreamRate, designResampling } from './resampling.js';

export interface PlaybackNodeOptions extends Pick<NodeOptions, 'processorUrl' | 'kernel'> {
  /** Of what is written: the context's (default), or a whole number from 4000 to 192000. */
  sampleRate?: number;
  /** Default `float32`. */
  format?: 'float32' | 'int16';
  /** Of what is written, and of the output. Default 1. */
  channelCount?: number;
  /** Seconds that must wait before it starts, or resumes after running dry. 0 to 10; default 0.05. */
  prebuffer?: number;
}

export interface PlaybackMembers {
  /** Of what is written. */
  readonly sampleRate: number;
  /** Seconds that wait to be played. */
  readonly buffered: number;
  /** Called when it has run dry before `end()`. */
  onunderrun: (() => void) | null;
  /** Takes interleaved, little-endian samples, cut anywhere. Resolves once the processor has them. */
  write(bytes: Bytes): Promise<void>;
  /** Plays what waits, however little. Resolves when that has been heard or cleared. More may be written after. */
  end(): Promise<void>;
  /** Falls silent, and drops what waits. Resolves to the seconds heard since the last `clear()`, or the last end that was reached. */
  clear(): Promise<number>;
  /** Disconnects the output and stops the processor for good. */
  dispose(): void;
}

export interface PlaybackNode extends AudioWorkletNode, PlaybackMembers {}

/** No more than either may wait. */
const MOST_SECONDS = 1800;
const MOST_BYTES = 2 ** 28;

/** The page's side of a playback. All counts are of frames since the node was made. */
class Playback {
  onunderrun: (() => void) | null = null;
  private readonly connection: Connection;
  private readonly rate: number;
  private readonly Samples: Int16ArrayConstructor | Float32ArrayConstructor;
  private readonly framer: Framer;
  private readonly mostFrames: number;
  private written = 0;
  /** Those that have been played or cleared, and that count when the present sound began. */
  private taken = 0;
  private began = 0;
  private underruns = 0;
  /** The calls of `end` that wait, oldest first, and how many have ceased to. */
  private readonly endings: { frame: number; resolve(): void }[] = [];
  private finished = 0;
  /** The calls of `clear` that wait for their answer. */
  private readonly clearings: { heard: number }[] = [];

  constructor(connection: Connection, { sampleRate, channels }: PlaybackOptions, int16: boolean) {
    this.connection = connection;
    this.rate = sampleRate;
    this.Samples = int16 ? Int16Array : Float32Array;
    const frameBytes = channels * this.Samples.BYTES_PER_ELEMENT;
    this.framer = new Framer(frameBytes);
    this.mostFrames = Math.min(MOST_SECONDS * sampleRate, Math.floor(MOST_BYTES / frameBytes));
    connection.onReport = (report) => this.hear(report as PlaybackReport | number);
    connection.onClose = () => this.finishUpTo(Infinity);
    connection.whenContextCloses(() => this.finishUpTo(Infinity));
  }

  get buffered(): number {
    return this.connection.state === 'open' ? (this.written - this.taken) / this.rate : 0;
  }

  write(given: Bytes): Promise<void> {
    this.checkOpen();
    const bytes = viewOf(given);
    const frames = this.framer.framesWith(bytes);
    const waiting = this.written + frames - this.taken;
    if (waiting > this.mostFrames)
      refuse(
        'the seconds that wait with this write',
        Math.ceil(waiting / this.rate),
        `at most ${Math.floor(this.mostFrames / this.rate)}: write the rest once \`buffered\` has fallen`,
      );
    const buffer = this.framer.take(bytes);
    this.written += frames;
    if (!frames) return this.connection.settled();
    return this.connection.send({ samples: new this.Samples(buffer) }, [buffer]);
  }

  end(): Promise<void> {
    const received = this.connection.send({ end: true });
    this.framer.reset();
    const heard = new Promise<void>((resolve) =>
      this.endings.push({ frame: this.written, resolve }),
    );
    if (this.connection.context.state === 'closed') this.finishUpTo(Infinity);
    return received.then(() => heard);
  }

  async clear(): Promise<number> {
    const received = this.connection.send({ clear: true });
    // A closed context gives no answer, and this is then the last that was known.
    const clearing = { heard: this.taken - this.began };
    this.clearings.push(clearing);
    this.framer.reset();
    this.began = this.taken = this.written;
    await received;
    return clearing.heard / this.rate;
  }

  private checkOpen(): void {
    if (this.connection.state !== 'open') throw new Error('this node has been disposed');
    if (this.connection.context.state === 'closed')
      throw new Error('the context is closed, so nothing more can be played');
  }

  private hear(report: PlaybackReport | number): void {
    this.taken = Math.max(this.taken, typeof report === 'number' ? report : report.taken);
    if (typeof report === 'number') return;
    const clearing = report.heard !== undefined && this.clearings.shift();
    if (clearing) clearing.heard = report.heard as number;
    this.finishUpTo(report.finished);
    const ranDry = report.underruns > this.underruns;
    this.underruns = report.underruns;
    if (ranDry) this.onunderrun?.();
  }

  private finishUpTo(count: number): void {
    for (const { frame, resolve } of this.endings.splice(0, count - this.finished)) {
      this.finished++;
      if (count < Infinity) this.began = Math.max(this.began, frame);
      resolve();
    }
  }
}

function membersOf(
  playback: Playback,
  connection: Connection,
  sampleRate: number,
): PlaybackMembers {
  return {
    sampleRate,
    get buffered() {
      return playback.buffered;
    },
    get onunderrun() {
      return playback.onunderrun;
    },
    set onunderrun(given) {
      if (given != null && typeof given !== 'function')
        refuse('onunderrun', given, 'a function or null', TypeError);
      playback.onunderrun = given ?? null;
    },
    write: async (bytes) => playback.write(bytes),
    end: async () => playback.end(),
    clear: () => playback.clear(),
    dispose: () => connection.dispose(),
  };
}

export async function openPlayback(
  adapter: ContextAdapter,
  given: PlaybackNodeOptions,
): Promise<PlaybackNode> {
  checkKeys(given, ['sampleRate', 'format', 'channelCount', 'prebuffer', 'processorUrl', 'kernel']);
  const own = adapter.context.sampleRate;
  const { sampleRate = own, format = 'float32', channelCount = 1, prebuffer = 0.05 } = given;
  const [{ processorUrl, kernel }] = splitOptions(given);
  const int16 = checkChoice('format', format, ['float32', 'int16']) === 'int16';
  const processorOptions: PlaybackOptions = {
    kernel,
    sampleRate: checkStreamRate(sampleRate, own),
    channels: channelCount,
    prebuffer: Math.round(checkRange('prebuffer', prebuffer, 0, 10, 'seconds') * sampleRate),
    resampling: designResampling(sampleRate, own),
  };

  await load(adapter, processorUrl, source);
  const connection = new Connection(adapter, 'playback', {
    numberOfInputs: 0,
    channelCount,
    outputChannelCount: [channelCount],
    processorOptions,
  });
  const playback = new Playback(connection, processorOptions, int16);
  const node = addMembers(connection.node, membersOf(playback, connection, sampleRate));
  await connection.settled();
  return node;
}

/** Creates an AudioWorkletNode that plays PCM as it arrives, from any rate, without gaps or images. */
export async function createPlaybackNode(
  context: BaseAudioContext,
  options: PlaybackNodeOptions = {},
): Promise<PlaybackNode> {
  return openPlayback(nativeAdapter(context), options);
}
