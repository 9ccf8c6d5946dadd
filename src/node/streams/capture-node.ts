import source from 'virtual:capture-source';
import type { CaptureOptions } from '../../../worklet/protocol.js';
import { checkChoice, checkInteger, checkKeys, refuse } from '../../check.js';
import { type ContextAdapter, nativeAdapter } from '../loading/adapter.js';
import { addMembers, Connection } from '../loading/connection.js';
import { load } from '../loading/load.js';
import { type NodeOptions, splitOptions } from '../options.js';
import { Chunks } from './chunks.js';
import { checkStreamRate, designResampling } from './resampling.js';

export type CaptureFormat = 'float32' | 'int16';

export interface CaptureNodeOptions<Format extends CaptureFormat = CaptureFormat> extends Pick<
  NodeOptions,
  'processorUrl' | 'kernel' | 'channelInterpretation'
> {
  /** The context's (default), or a whole number from 4000 to 192000. */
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

/** Seconds of sound that the processor holds at most, and so what closing the context can lose. */
const LONGEST_PIECE = 0.04;

/** As the platform does for a listener that throws. */
function reportUncaught(error: unknown): void {
  if (typeof reportError === 'function') return reportError(error);
  queueMicrotask(() => {
    throw error;
  });
}

function membersOf(
  connection: Connection,
  options: CaptureOptions,
  sampleRate: number,
): CaptureMembers<CaptureFormat> {
  const chunks = new Chunks(options);
  let handler: CaptureMembers<CaptureFormat>['onchunk'] = null;
  let finished = false;
  function deliver(): void {
    if (finished) chunks.close();
    while (handler && chunks.whole.length)
      try {
        handler(chunks.whole.shift() as Channels<CaptureFormat>);
      } catch (error) {
        reportUncaught(error);
      }
  }
  function finish(): void {
    finished = true;
    deliver();
  }
  connection.onReport = (piece) => {
    chunks.add(piece as ArrayBuffer);
    deliver();
  };
  connection.onClose = finish;
  // An offline render ends its capture by itself.
  if (!options.length) connection.whenContextCloses(finish);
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
    async stop() {
      await connection.send({ stop: true });
      if (connection.context.state === 'closed' && !options.length) finish();
    },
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
  checkStreamRate(sampleRate, context.sampleRate);
  checkInteger('chunkSize', chunkSize, 1, 2 ** 20);
  const processorOptions: CaptureOptions = {
    kernel,
    channels: channelCount,
    discrete: channelInterpretation === 'discrete',
    chunkSize,
    pieceSize: Math.min(chunkSize, Math.floor(LONGEST_PIECE * sampleRate)),
    int16: checkChoice('format', format, ['float32', 'int16']) === 'int16',
    length: context.length ?? 0,
    resampling: designResampling(context.sampleRate, sampleRate),
  };

  await load(adapter, processorUrl, source);
  const connection = new Connection(adapter, 'capture', {
    channelCount,
    // The processor mixes the input itself.
    channelCountMode: 'max',
    channelInterpretation,
    outputChannelCount: [1],
    processorOptions,
  });
  // Not every engine runs a node that leads nowhere. The output is silent.
  connection.node.connect(context.destination as AudioNode);
  const node = addMembers(connection.node, membersOf(connection, processorOptions, sampleRate));
  await connection.settled();
  return node as CaptureNode<Format>;
}

/** Creates an AudioWorkletNode that hands its input to the page in chunks, at another rate if asked. */
export async function createCaptureNode<Format extends CaptureFormat = 'float32'>(
  context: BaseAudioContext,
  options: CaptureNodeOptions<Format> = {},
): Promise<CaptureNode<Format>> {
  return openCapture(nativeAdapter(context), options);
}
