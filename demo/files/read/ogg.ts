// Ogg. mediabunny reads no FLAC from it, and passes over all but the first part of a chained file.
import { type Frame, framesOf, type Loss } from './account.js';
import { asView, damaged, Refusal, textAt, unsupported } from './bytes.js';
import { crcOf, crcTable } from './crc.js';
import { layoutIn } from './flac.js';
import type { Packet, Span, Track } from './track.js';

interface Page extends Frame {
  serial: number;
  number: number;
  /** Whether it goes on with a packet, opens a stream, or closes one. */
  continues: boolean;
  first: boolean;
  last: boolean;
  /** The stream's count of frames at its end, or -1. */
  granule: number;
  sizes: Uint8Array;
  body: Uint8Array;
}

const CRC = crcTable(0x04c11db7, 32);

function join(parts: ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

function pageAt(bytes: Uint8Array, at: number): Page | undefined {
  if (bytes[at] !== 0x4f || textAt(bytes, at) !== 'OggS' || at + 27 > bytes.length)
    return undefined;
  const sizes = bytes.subarray(at + 27, at + 27 + bytes[at + 26]);
  const length = sizes.reduce((a, b) => a + b, 27 + bytes[at + 26]);
  const page = bytes.subarray(at, at + length);
  const head = asView(page);
  const sum = [page.subarray(0, 22), new Uint8Array(4), page.subarray(26)].reduce(
    (so, part) => crcOf(CRC, part, so),
    0,
  );
  if (page.length < length || sum !== head.getInt32(22, true)) return undefined;
  return {
    ...{ length, seconds: 0, sizes, body: page.subarray(27 + sizes.length) },
    ...{
      serial: head.getUint32(14, true),
      number: head.getUint32(18, true),
      granule: Number(head.getBigInt64(6, true)),
    },
    ...{ continues: !!(page[5] & 1), first: !!(page[5] & 2), last: !!(page[5] & 4) },
  };
}

/** The packets of the first sound in a file. Its losses are placed by the count of frames, and not yet in seconds. */
function demultiplex(bytes: Uint8Array): {
  packets: Uint8Array[];
  last: Page;
  start: number;
  end: number;
  losses: Loss[];
} {
  const [packets, losses]: [Uint8Array[], Loss[]] = [[], []];
  let [last, parts]: [Page?, Uint8Array[]?] = [];
  let [end, started, start, reached] = [0, false, 0, 0];
  for (const [page, at] of framesOf(bytes, (place) => pageAt(bytes, place), [])) {
    // Another file follows.
    if (page.first && started) break;
    started ||= !page.first;
    const skipped = at - end;
    end = at + page.length;
    const opening = page.first ? textAt(page.body, 0, 8) : '';
    if (opening.startsWith('Speex')) throw unsupported('Ogg with Speex');
    if (last ? page.serial !== last.serial : !/^(.vorbis|OpusHead|.FLAC)/s.test(opening)) continue;

    if (last && page.number !== last.number + 1) {
      // A recorded broadcast has its headers, and then joins in where the sound had got to.
      if (reached || skipped) losses.push({ seconds: reached, bytes: skipped || undefined });
      parts = undefined;
    }
    if (!page.continues) parts = [];
    let from = 0;
    for (const size of page.sizes) {
      parts?.push(page.body.subarray(from, from + size));
      from += size;
      if (size === 255) continue;
      if (parts) packets.push(parts.length > 1 ? join(parts) : parts[0]);
      parts = [];
    }
    if (page.granule > 0) [start, reached] = [start || page.granule, page.granule];
    last = page;
  }
  if (!last) throw new Refusal('it is Ogg, but has no sound track');
  return { packets, last, start, end, losses };
}

/** A length as Xiph writes it. */
const laced = ({ length }: Uint8Array): number[] => [
  ...Array<number>(Math.floor(length / 255)).fill(255),
  length % 255,
];

/** The most frames that a packet of Opus holds. */
const OPUS_PACKET = 5760;

/** The set-up, how many packets are headers, the frames to skip, and the most that the last packet can have too many. */
function codecOf([id, comments, setup]: Uint8Array[]): Pick<Track, 'config' | 'placement'> & {
  headers: number;
  skip: number;
  slack: number;
} {
  const view = asView(id);
  if (textAt(id, 1) === 'FLAC') {
    const numberOfChannels = ((id[29] >> 1) & 7) + 1;
    const config = {
      codec: 'flac',
      sampleRate: view.getUint32(27) >>> 12,
      numberOfChannels,
      description: id.slice(9),
    };
    return {
      config,
      placement: layoutIn(comments, numberOfChannels),
      headers: 2,
      skip: 0,
      slack: 0,
    };
  }
  if (textAt(id, 0) === 'Opus') {
    const config = { codec: 'opus', sampleRate: 48000, numberOfChannels: id[9], description: id };
    return { config, headers: 2, skip: view.getUint16(10, true), slack: OPUS_PACKET };
  }
  const description = join([[2], laced(id), laced(comments), id, comments, setup]);
  const config = {
    codec: 'vorbis',
    sampleRate: view.getUint32(12, true),
    numberOfChannels: id[11],
    description,
  };
  return { config, headers: 3, skip: 0, slack: 2 ** (id[28] >> 4) / 2 };
}

export function openOgg(bytes: Uint8Array): Track {
  const { packets, last, start, end, losses } = demultiplex(bytes);
  if (
    packets.length < 3 ||
    (losses[0]?.seconds === 0 && !/vorbis|OpusTags/.test(textAt(packets[1], 0, 8)))
  )
    throw damaged('Ogg', 'its headers or all of its sound are missing');
  const { config, placement, headers, skip, slack } = codecOf(packets);
  // FLAC's further headers do not start as its frames do.
  const sound = packets
    .slice(headers)
    .filter((data) => data.length && (config.codec !== 'flac' || data[0] === 0xff));
  function span(_: number, decoded: number): Span {
    // The count says how much of the last packet is padding. In a file that was cut it need not start at 0.
    const padding = decoded - last.granule;
    return [skip, last.last && padding > 0 && padding <= slack ? last.granule - skip : undefined];
  }
  return {
    ...{ config, placement, span, end, broken: !last.last },
    packets: sound.map((data, n): Packet => [data, n / sound.length]),
    seconds: losses.length ? 0 : (last.granule - start) / config.sampleRate,
    losses: losses.map((loss) => ({ ...loss, seconds: loss.seconds / config.sampleRate })),
  };
}
