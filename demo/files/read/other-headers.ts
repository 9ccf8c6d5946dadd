// AIFF, CAF and AU, which are big-endian.
import { imaQuickTime } from './adpcm.js';
import { appleLayout } from './apple-layout.js';
import { bytesAt, textAt } from './bytes.js';
import { contentsOf, type Header, readChunks } from './chunks.js';
import { type Encoding, plain } from './encodings.js';

// prettier-ignore
const NAMES: Record<string, string> = {
  alac: 'ALAC', 'aac ': 'AAC', '.mp3': 'MP3', opus: 'Opus', flac: 'FLAC', 'ac-3': 'AC-3',
  mac3: 'MACE', mac6: 'MACE', 'gsm ': 'GSM', agsm: 'GSM', ilbc: 'iLBC', samr: 'AMR',
};
// prettier-ignore
const KINDS: Record<string, string> = {
  'raw ': 'u8', in24: 's24', in32: 's32', fl32: 'f32', fl64: 'f64', alaw: 'alaw', ulaw: 'ulaw',
  '42ni': 's24', '23ni': 's32',
};

export const nameOfCode = (code: string): string =>
  NAMES[code.toLowerCase()] ?? `the encoding “${code.replace(/[^ -~]/g, '?')}”`;

/** By Apple's four-letter code. `kind` is for the codes that leave it to the header. */
function encodingOf(
  code: string,
  kind: string,
  little: boolean,
  channels: number,
): Encoding | undefined {
  if (code === 'ima4') return imaQuickTime(channels);
  return plain(/^(none|twos|sowt|lpcm)$/.test(code) ? kind : KINDS[code], little, channels);
}

export async function readAiff(file: Blob): Promise<Header> {
  const sizeOf = (head: DataView): number => head.getUint32(4);
  const [chunks, extent] = await readChunks(file, {
    first: 12,
    head: 8,
    align: 2,
    samples: 'ssnd',
    sizeOf,
  });
  const common = await contentsOf(chunks.comm);
  const channels = common.getUint16(0);
  const code = common.byteLength < 22 ? 'none' : textAt(common, 18).toLowerCase();
  const kind = `s${8 * Math.ceil(common.getUint16(6) / 8)}`;
  const offset = (await contentsOf(chunks.ssnd)).getUint32(0);
  return {
    codec: nameOfCode(code),
    encoding: encodingOf(code, kind, /^sowt|ni$/.test(code), channels),
    // An 80-bit float.
    sampleRate: Number(common.getBigUint64(10)) * 2 ** (common.getUint16(8) - 16383 - 63),
    ...{ channels, data: (chunks.ssnd as Blob).slice(8 + offset) },
    ...extent,
    ...appleLayout(chunks.chan && (await contentsOf(chunks.chan)), channels),
  };
}

export async function readCaf(file: Blob): Promise<Header> {
  const sizeOf = (head: DataView): number => Number(head.getBigInt64(4));
  const [chunks, extent] = await readChunks(file, {
    first: 8,
    head: 12,
    align: 1,
    samples: 'data',
    sizeOf,
  });
  const description = await contentsOf(chunks.desc);
  const code = textAt(description, 8);
  const [flags, packetBytes, , channels, bits] = [12, 16, 20, 24, 28].map((at) =>
    description.getUint32(at),
  );
  const width = (8 * packetBytes) / channels;
  const kind = width - bits < 8 ? `${flags & 1 ? 'f' : 's'}${width}` : '';
  return {
    codec: code === 'lpcm' ? `${bits}-bit samples in ${width}-bit words` : nameOfCode(code),
    encoding: encodingOf(code, kind, !!(flags & 2), channels),
    ...{
      channels,
      sampleRate: description.getFloat64(0),
      data: chunks.data?.slice(4) ?? new Blob(),
    },
    ...extent,
    ...appleLayout(chunks.chan && (await contentsOf(chunks.chan)), channels),
  };
}

// prettier-ignore
const AU: Record<number, string> = {
  1: 'ulaw', 2: 's8', 3: 's16', 4: 's24', 5: 's32', 6: 'f32', 7: 'f64', 27: 'alaw',
  23: 'G.721', 24: 'G.722', 25: 'G.723', 26: 'G.723',
};

export async function readAu(file: Blob): Promise<Header> {
  const head = await bytesAt(file, 0, 24);
  const little = textAt(head, 0) === 'dns.';
  const [start, size, code, sampleRate, channels] = [4, 8, 12, 16, 20].map((at) =>
    head.getUint32(at, little),
  );
  const codec = AU[code] ?? `encoding ${code}`;
  const data = file.slice(start, size ? start + size : undefined);
  const extent = { end: start + data.size, broken: data.size < size && size < 0xffffffff };
  return {
    codec,
    encoding: plain(codec, little, channels),
    channels,
    sampleRate,
    data,
    layout: 0,
    ...extent,
  };
}
