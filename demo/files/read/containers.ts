// MP4, MOV, WebM and Matroska, through mediabunny.
import {
  BlobSource,
  EncodedPacketSink,
  Input,
  type InputFormat,
  MATROSKA,
  MP4,
  QTFF,
  WEBM,
} from 'mediabunny';
import { byMask } from '../speakers.js';
import type { Loss } from './account.js';
import { editsOf, movieLayout, surveyMovie } from './boxes.js';
import { allOf, asBytes, Refusal, unsupported } from './bytes.js';
import { surveyMatroska } from './ebml.js';
import { nameOfCode } from './other-headers.js';
import type { Packet, Track } from './track.js';

const FORMATS: Record<string, InputFormat[]> = {
  MP4: [MP4, QTFF],
  MOV: [QTFF, MP4],
  WebM: [WEBM, MATROSKA],
  Matroska: [MATROSKA, WEBM],
};

/** Seconds between one packet's end and the next one's start, beyond which sound is missing. */
const LONGEST_GAP = 0.2;

export async function openContainer(format: string, file: Blob): Promise<Track> {
  const movie = format === 'MP4' || format === 'MOV' ? await surveyMovie(file) : undefined;
  const {
    end,
    broken,
    padding = 0,
  } = movie ? { ...movie, padding: 0 } : surveyMatroska(await allOf(file));
  const input = new Input({ source: new BlobSource(file.slice(0, end)), formats: FORMATS[format] });
  const track = await input.getPrimaryAudioTrack();
  if (!track) throw new Refusal(`it is ${format}, but has no sound track`);
  const config = await track.getDecoderConfig();
  if (!config)
    throw unsupported(
      `${format} with ${nameOfCode(String(await track.getInternalCodecId()).replace(/^A_/, ''))}`,
    );
  const { codec, sampleRate, numberOfChannels: channels } = config;
  const given = config.description;
  const description = given && (ArrayBuffer.isView(given) ? asBytes(given) : new Uint8Array(given));

  const { kept = [], tick = 0 } = movie ? editsOf(movie, track.id) : {};
  if (kept.length > 1) throw unsupported(`${format} that has been edited in several places`);
  const losses: Loss[] = [];
  const seconds = (await track.getDurationFromMetadata()) ?? 0;
  const sink = new EncodedPacketSink(track);
  async function* packets(): AsyncGenerator<Packet> {
    let [read, reached] = [0, Infinity];
    for await (const { data, timestamp, duration } of sink.packets()) {
      if (timestamp - reached > LONGEST_GAP) losses.push({ seconds: reached });
      reached = timestamp + duration;
      yield [data, seconds ? timestamp / seconds : (read += data.length) / file.size];
    }
  }

  // An edit list puts the encoder's delay before time 0. Vorbis drops that by itself.
  const early = movie && codec !== 'vorbis' ? Math.max(0, -(await track.getFirstTimestamp())) : 0;
  const preSkip = codec === 'opus' && description ? description[10] + 256 * description[11] : 0;
  const mask =
    codec === 'flac' && (await input.getMetadataTags()).raw?.WAVEFORMATEXTENSIBLE_CHANNEL_MASK;
  const uncompressed = movie && /^pcm|law$/.test(codec);
  return {
    config: { codec, sampleRate, numberOfChannels: channels, description },
    ...{ packets: packets(), seconds, losses, end, broken },
    placement: mask
      ? byMask(Number(mask), channels)
      : uncompressed
        ? movieLayout(movie, channels)
        : undefined,
    span(rate, decoded) {
      const skip = Math.round(early * rate) || preSkip;
      const length = decoded - skip - Math.round(padding * rate);
      // An edit is rounded, and must not cut what only its rounding leaves out.
      return [skip, length > (kept[0] + tick) * rate ? Math.round(kept[0] * rate) : length];
    },
  };
}
