// WAV, big-endian WAV, RF64, BW64 and Wave64.
import { byMask } from '../speakers.js';
import { imaWav, microsoft } from './adpcm.js';
import { bytesAt, textAt } from './bytes.js';
import { type ChunkStyle, contentsOf, type Header, readChunks } from './chunks.js';
import { type Encoding, plain } from './encodings.js';

// prettier-ignore
const CODECS: Record<number, string> = {
  0x1: 'PCM', 0x2: 'Microsoft ADPCM', 0x3: 'floating point', 0x6: 'A-law', 0x7: 'µ-law',
  0x10: 'OKI ADPCM', 0x11: 'IMA ADPCM', 0x14: 'G.723', 0x20: 'Yamaha ADPCM', 0x31: 'GSM',
  0x40: 'G.721', 0x45: 'G.726', 0x50: 'MP2', 0x55: 'MP3', 0x64: 'G.726', 0xff: 'AAC', 0x160: 'WMA',
  0x161: 'WMA', 0x28f: 'G.722', 0x2000: 'AC-3', 0x2001: 'DTS', 0xf1ac: 'FLAC',
};
const EXTENSIBLE = 0xfffe;

const WAVE64: ChunkStyle = {
  ...{ first: 40, head: 24, align: 8, samples: 'data' },
  sizeOf: (head) => Number(head.getBigInt64(16, true)) - 24,
};

/** ALSA keeps 24 bits in the low three bytes of four. Everyone else leaves the lowest byte 0, and uses the highest. */
async function usesLowBytes(data: Blob): Promise<boolean> {
  let usesHighest = false;
  for (let at = 0; at < data.size; at += 2 ** 22) {
    const part = await bytesAt(data, at, 2 ** 22);
    for (let n = 0; n + 3 < part.byteLength; n += 4) {
      if (part.getUint8(n)) return true;
      usesHighest ||= part.getUint8(n + 3) % 255 !== 0;
    }
  }
  return !usesHighest;
}

export async function readWav(file: Blob): Promise<Header> {
  const start = await bytesAt(file, 0, 48);
  const little = textAt(start, 0) !== 'RIFX';
  // RF64 keeps the size of its samples in a chunk of its own.
  const long = textAt(start, 12) === 'ds64' ? Number(start.getBigInt64(28, true)) : undefined;
  const sizeOf = (head: DataView): number =>
    (textAt(head, 0) === 'data' ? long : undefined) ?? head.getUint32(4, little);
  const style = { first: 12, head: 8, align: 2, samples: 'data', sizeOf };
  const [chunks, extent] = await readChunks(file, textAt(start, 0) === 'riff' ? WAVE64 : style);

  const format = await contentsOf(chunks['fmt ']);
  const short = (at: number): number => format.getUint16(at, little);
  const [channels, blockBytes, bits] = [short(2), short(12), short(14)];
  const extensible = short(0) === EXTENSIBLE;
  const tag = extensible ? short(24) : short(0);
  const { data = new Blob() } = chunks;
  // Samples may be padded to a wider word, but a block too small for them is the header's mistake.
  const width = Math.max(
    8 * Math.ceil(bits / 8),
    blockBytes % channels ? 0 : (8 * blockBytes) / channels,
  );
  const low = tag === 1 && !extensible && little && bits === 24 && width === 32;
  const integer = low && (await usesLowBytes(data)) ? 's24-low' : width === 8 ? 'u8' : `s${width}`;
  const encodings: Record<number, () => Encoding | undefined> = {
    0x1: () =>
      width <= 2 * bits - 8 || width === 8 * Math.ceil(bits / 8)
        ? plain(integer, little, channels)
        : undefined,
    0x3: () => (width === bits ? plain(`f${width}`, little, channels) : undefined),
    0x6: () => plain('alaw', little, channels),
    0x7: () => plain('ulaw', little, channels),
    0x2: () => (bits === 4 && little ? microsoft(blockBytes, channels) : undefined),
    0x11: () => (bits === 4 && little ? imaWav(blockBytes, channels) : undefined),
  };
  const name = CODECS[tag] ?? `encoding 0x${tag.toString(16)}`;
  return {
    codec:
      tag in encodings
        ? `${channels} channels of ${bits}-bit ${name} in blocks of ${blockBytes} bytes`
        : name,
    encoding: encodings[tag]?.(),
    ...{ channels, sampleRate: format.getUint32(4, little), data, ...extent },
    ...byMask(extensible ? format.getUint32(20, little) : 0, channels),
  };
}
