// A decoder for each codec. Browsers get Vorbis wrong and refuse low rates, so they are not asked for
// that or for FLAC. WebCodecs does the rest, where there is that.
import { byNames, type Placement, usualLayout } from '../speakers.js';
import { asView, Refusal, unsupported } from './bytes.js';
import { plain } from './encodings.js';
import { decodeFrame, readStreamInfo } from './flac-frame.js';
import { HEADROOM, isLayer3, turnedDown } from './mp3-gain.js';
import { aacShape, asAdts, decodeInPage } from './page-decoder.js';
import type { Track } from './track.js';

export type Output = (channels: Float32Array[], sampleRate: number) => void;

export interface Decoder {
  placement: Placement;
  /** Rejects if a packet is damaged. */
  decode(packets: Uint8Array[]): Promise<void>;
  flush?(): Promise<void>;
}

type Open = (config: Track['config'], output: Output) => Promise<Decoder | undefined>;

// prettier-ignore
const VORBIS_ORDER = [
  'C', 'L R', 'L C R', 'L R BL BR', 'L C R BL BR', 'L C R BL BR LFE', 'L C R SL SR BC LFE',
  'L C R SL SR BL BR LFE',
];
/** By an AAC stream's channel configuration. */
const AAC_LAYOUTS = [0, 0x4, 0x3, 0x7, 0x107, 0x37, 0x3f, 0x63f];

function check({
  errors,
  channelData,
}: {
  errors: unknown[];
  channelData: Float32Array[];
}): Float32Array[] {
  if (errors.length) throw new RangeError('a packet is damaged');
  return channelData;
}

const openFlac: Open = async ({ description = new Uint8Array(), numberOfChannels }, output) => {
  const info = readStreamInfo(description.subarray(8));
  return {
    placement: { layout: usualLayout(numberOfChannels) },
    async decode(packets) {
      for (const packet of packets) {
        const frame = decodeFrame(packet, 0, info);
        if (!frame) throw new RangeError('a packet is damaged');
        output(frame.channels, frame.sampleRate);
      }
    },
  };
};

const openVorbis: Open = async (
  { description = new Uint8Array(), sampleRate, numberOfChannels },
  output,
) => {
  // Three headers, after the sizes of the first two as Xiph writes them.
  let at = 1;
  const size = (): number => (description[at++] === 255 ? 255 + size() : description[at - 1]);
  const [first, second] = [size(), size()];
  const header = { vorbisSetup: description.subarray(at + first + second) };
  const decoder = new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder();
  await decoder.ready;
  // It takes Ogg's pages, of which it reads only this.
  const feed = (
    data: Uint8Array,
    packets: Uint8Array[],
  ): ReturnType<typeof decoder.decodeOggPages> =>
    decoder.decodeOggPages([
      { data, codecFrames: packets.map((data) => ({ data, header })) },
    ] as never);
  await feed(description.subarray(at, at + first), []);
  return {
    placement: byNames(VORBIS_ORDER[numberOfChannels - 1]),
    decode: async (packets) => output(check(await feed(new Uint8Array(), packets)), sampleRate),
  };
};

async function openWebCodecs(
  config: AudioDecoderConfig,
  layout: number,
  output: Output,
): Promise<Decoder | undefined> {
  const known = await globalThis.AudioDecoder?.isConfigSupported(config).catch(() => {});
  if (!known?.supported) return undefined;
  let failure: unknown;
  let wake = (): void => {};
  function fail(error: unknown): void {
    failure ??= error;
    wake();
  }
  function take(data: AudioData): void {
    try {
      const channels = Array.from({ length: data.numberOfChannels }, (_, planeIndex) => {
        const samples = new Float32Array(data.numberOfFrames);
        data.copyTo(samples, { planeIndex, format: 'f32-planar' });
        return samples;
      });
      // For HE-AAC that is twice the rate in the header.
      output(channels, data.sampleRate);
    } catch (error) {
      fail(error);
    }
    data.close();
  }
  const decoder = new AudioDecoder({ output: take, error: fail });
  decoder.ondequeue = () => decoder.decodeQueueSize < 64 && wake();
  decoder.configure(config);
  let timestamp = 0;
  return {
    placement: { layout },
    async decode(packets) {
      if (!failure && decoder.decodeQueueSize > 128)
        await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure;
      for (const data of packets)
        decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp: (timestamp += 2e4), data }));
    },
    async flush() {
      await decoder.flush().catch(fail);
      if (failure) throw failure;
    },
  };
}

/** Gathers a whole stream, for the page to decode. `size` is the frames in a packet, where they are all alike. */
function openInPage(
  name: string,
  {
    sampleRate,
    size = 0,
    frame = (packet) => packet,
  }: { sampleRate: number; size?: number; frame?(packet: Uint8Array): Uint8Array },
  layout: number,
  output: Output,
): Decoder {
  const stream: Uint8Array[] = [];
  return {
    placement: { layout },
    decode: async (packets) => void stream.push(...packets.map(frame)),
    async flush() {
      const channels = await decodeInPage(stream, sampleRate);
      const dropped = stream.length * size - (channels?.[0].length ?? 0);
      if (!channels || dropped > 3 * size)
        throw new Refusal(`it is ${name}, and this browser could not decode it. Convert it to WAV`);
      // A browser may take the start for the encoder's delay, which is counted from the first packet here.
      if (dropped > 0)
        output(
          channels.map(() => new Float32Array(dropped)),
          sampleRate,
        );
      output(channels, sampleRate);
    },
  };
}

const openOpus: Open = async (config, output) => {
  const { description, numberOfChannels } = config;
  const placement =
    (description?.[18] ?? 0) > 1 ? { layout: 0 } : byNames(VORBIS_ORDER[numberOfChannels - 1]);
  // Without its pre-skip, which is taken off afterwards. The browser puts the channels in WAV's order.
  const unskipped = {
    ...config,
    sampleRate: 48000,
    description: description?.slice().fill(0, 10, 12),
  };
  const native = await openWebCodecs(unskipped, placement.layout, output);
  if (native) return native;
  const decode = await (await import('./opus.js')).openLibopus(numberOfChannels, description);
  return { placement, decode: async (packets) => output(decode(packets), 48000) };
};

const openAac: Open = async (config, output) => {
  const { description, numberOfChannels: count, sampleRate } = config;
  const setUp = description ? (description[1] >> 3) & 15 : Math.min(count, 7);
  const layout = count > 2 ? (AAC_LAYOUTS[setUp] ?? 0) : 0;
  const stream = description
    ? { ...aacShape(description), frame: (packet: Uint8Array) => asAdts(packet, description) }
    : { sampleRate, size: 1024 };
  return (await openWebCodecs(config, layout, output)) ?? openInPage('AAC', stream, layout, output);
};

const openMp3: Open = async (config, output) => {
  let gain = 1;
  const restore: Output = (channels, sampleRate) => {
    for (const samples of channels) for (let n = 0; n < samples.length; n++) samples[n] *= gain;
    output(channels, sampleRate);
  };
  const decoder =
    (await openWebCodecs(config, 0, restore)) ?? openInPage('MP3', config, 0, restore);
  return {
    ...decoder,
    decode(packets) {
      // MP4 has the same name for layer 2.
      if (!isLayer3(packets[0])) return decoder.decode(packets);
      gain = HEADROOM;
      return decoder.decode(packets.map(turnedDown));
    },
  };
};

const openPlain: Open = async ({ codec, numberOfChannels: length, sampleRate }, output) => {
  const encoding = plain(codec.replace(/^pcm-|be$/g, ''), !codec.endsWith('be'), length);
  return (
    encoding && {
      placement: { layout: 0 },
      async decode(packets) {
        for (const packet of packets) {
          const channels = Array.from(
            { length },
            () => new Float32Array(encoding.framesIn(packet.length)),
          );
          encoding.decode(asView(packet), channels, 0);
          output(channels, sampleRate);
        }
      },
    }
  );
};

const CODECS: [id: RegExp, name: string, open?: Open][] = [
  [/^flac/, 'FLAC', openFlac],
  [/^vorbis/, 'Vorbis', openVorbis],
  [/^opus/, 'Opus', openOpus],
  [/^mp4a/, 'AAC', openAac],
  [/^mp3/, 'MP3', openMp3],
  [/^pcm|law$/, 'PCM', openPlain],
  [/^ac-3/, 'AC-3'],
  [/^ec-3/, 'E-AC-3'],
];

/** The decoder, and the file's format in words. */
export async function openDecoder(
  container: string,
  { config }: Track,
  output: Output,
): Promise<[Decoder, string]> {
  const [, name = config.codec.toUpperCase(), open] =
    CODECS.find(([id]) => id.test(config.codec)) ?? [];
  const format = container === name ? name : `${container} with ${name}`;
  const decoder = await open?.(config, output);
  if (!decoder) throw unsupported(format, open && 'this browser');
  return [decoder, format];
}
