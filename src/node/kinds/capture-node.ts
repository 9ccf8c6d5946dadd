import source from 'virtual:capture-source';
import type { CaptureOptions } from '../../../worklet/protocol.js';
import { checkChoice, checkInteger, checkKeys, checkNumber, refuse } from '../../check.js';
import { type ContextAdapter, nativeAdapter } from '../loading/adapter.js';
import { Connection } from '../loading/connection.js';
import { load } from '../loading/load.js';
import { type NodeOptions, splitOptions } from '../options.js';
import { designResampling } from './resampling.js';
import { addMembers } from '../table/table.js';

export type CaptureFormat = 'float32' | 'int16';

export interface CaptureNodeOptions<Format extends CaptureFormat = CaptureFormat> extends Pick<
  NodeOptions,
  'processorUrl' | 'kernel' | 'channelInterpretation'
> {
  /** The context's (default), or a whole number from 4000 to two thirds of that. */
  sampleRate?: number;
  /** Default `float32`. `int16` saturates. */
  format?: Format;
  /** Frames in a chunk, at `sampleRate`. Default 1024. */
  chunkSize?: number;
  /** The input is mixed to this many. Default 1. */
  channelCount?: number;
}

type Channels<Format> = (Format extends 'int16'
  ? Int16Array<ArrayBuffer>
  : Float32Array<ArrayBuffer>)[];

export interface CaptureMembers<Format extends CaptureFormat> {
  /** Of the chunks. */
  readonly sampleRate: number;
  /** Gets each chunk, an array a channel, to keep. While it is null, chunks wait for it. */
  onchunk: ((channels: Channels<Format>) => void) | null;
  /** Ends the node. Resolves once the last, short chunk has been delivered. */
  stop(): Promise<void>;
}

export interface CaptureNode<Format extends CaptureFormat = 'float32'>
  extends AudioWorkletNode, CaptureMembers<Format> {}

const NAMES = ['sampleRate', 'format', 'chunkSize', 'channelCount', 'channelInterpretation'];

function checkRate(rate: unknown, own: number): number {
  const most = Math.floor((2 * own) / 3);
  const lower = most < 4000 ? '' : `, or a whole number from 4000 to ${most}`;
  return checkNumber(
    'sampleRate',
    rate,
    `the context's ${own} Hz${lower}`,
    (x) => x === own || (Number.isInteger(x) && x >= 4000 && x <= most),
  );
}

function membersOf(
  connection: Connection,
  { channels, int16 }: CaptureOptions,
  sampleRate: number,
): CaptureMembers<CaptureFormat> {
  const waiting: ArrayBuffer[] = [];
  let handler: CaptureMembers<CaptureFormat>['onchunk'] = null;
  function deliver(): void {
    while (handler && waiting.length) {
      const all = new (int16 ? Int16Array : Float32Array)(waiting.shift() as ArrayBuffer);
      const frames = all.length / channels;
      // Each gets a buffer of its own, so that `.buffer` can be sent or transferred.
      handler(Array.from({ length: channels }, (_, c) => all.slice(c * frames, (c + 1) * frames)));
    }
  }
  connection.onChunk = (chunk) => {
    waiting.push(chunk);
    deliver();
  };
  return {
    sampleRate,
    get onchunk() {
      return handler;
    },
    set onchunk(given) {
      if (given != null && typeof given !== 'function')
        refuse('onchunk', given, 'a function or null', TypeError);
      handler = given ?? null;
      queueMicrotask(deliver);
    },
    stop: async () => connection.send({ stop: true }),
  };
}

export async function openCapture<Format extends CaptureFormat>(
  adapter: ContextAdapter,
  given: CaptureNodeOptions<Format>,
): Promise<CaptureNode<Format>> {
  checkKeys(given, [...NAMES, 'processorUrl', 'kernel']);
  const { context } = adapter;
  const { channelCount = 1, chunkSize = 1024, format = 'float32' } = given;
  const { sampleRate = context.sampleRate } = given;
  const [{ processorUrl, kernel, channelInterpretation }] = splitOptions(given);
  const own = checkRate(sampleRate, context.sampleRate) === context.sampleRate;
  const processorOptions: CaptureOptions = {
    kernel,
    channels: channelCount,
    chunkSize: checkInteger('chunkSize', chunkSize, 1, 2 ** 20),
    int16: checkChoice('format', format, ['float32', 'int16']) === 'int16',
    length: context.length ?? 0,
    resampling: own ? undefined : designResampling(context.sampleRate, sampleRate),
  };

  await load(adapter, processorUrl, source);
  const connection = new Connection(adapter, 'capture', {
    ...{ channelCount, channelCountMode: 'explicit', channelInterpretation },
    ...{ outputChannelCount: [1], processorOptions },
  });
  // Not every engine runs a node that leads nowhere. The output is silent.
  connection.node.connect(context.destination as AudioNode);
  const node = addMembers(connection.node, membersOf(connection, processorOptions, sampleRate));
  await connection.settled();
  return node as CaptureNode<Format>;
}

/** Creates an AudioWorkletNode that hands its input to the page in chunks, at a lower rate if asked. */
export async function createCaptureNode<Format extends CaptureFormat = 'float32'>(
  context: BaseAudioContext,
  options: CaptureNodeOptions<Format> = {},
): Promise<CaptureNode<Format>> {
  return openCapture(nativeAdapter(context), options);
}
