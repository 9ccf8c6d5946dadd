// Bare MP3 and AAC streams, frame by frame. Their headers are trusted for nothing but the encoder's padding.
import { type Frame, type FrameAt, framesOf, type Loss, tagAt } from './account.js';
import { asView, damaged, textAt, unsupported } from './bytes.js';
import type { Span, Track } from './track.js';

interface MpegFrame extends Frame {
  sampleRate: number;
  /** For AAC, the channel configuration. */
  channels: number;
}

type Header = (bytes: Uint8Array, at: number) => MpegFrame | undefined;

// prettier-ignore
const KILOBITS = [
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
// prettier-ignore
export const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];

const mp3Header: Header = (bytes, at) => {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return undefined;
  const [version, third] = [(bytes[at + 1] >> 3) & 3, bytes[at + 2]];
  const sampleRate = [44100, 48000, 32000][(third >> 2) & 3] * [0.25, 0, 0.5, 1][version];
  const kilobits = KILOBITS[Number(version === 3)][third >> 4];
  if (!sampleRate || !kilobits) return undefined;
  const frames = version === 3 ? 1152 : 576;
  const length = Math.floor((125 * frames * kilobits) / sampleRate) + ((third >> 1) & 1);
  return {
    length,
    seconds: frames / sampleRate,
    sampleRate,
    channels: bytes[at + 3] >> 6 === 3 ? 1 : 2,
  };
};

const adtsHeader: Header = (bytes, at) => {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xf6) !== 0xf0) return undefined;
  const sampleRate = AAC_RATES[(bytes[at + 2] >> 2) & 15];
  const length = ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5);
  if (!sampleRate || length < 8) return undefined;
  return {
    length,
    seconds: 1024 / sampleRate,
    sampleRate,
    channels: ((bytes[at + 2] & 1) << 2) | (bytes[at + 3] >> 6),
  };
};

const HEADERS = { MP3: mp3Header, AAC: adtsHeader };
export type Stream = keyof typeof HEADERS;

/** Whether so many like frames follow one another from here, or as many as the file has room for. */
function isRun(header: Header, bytes: Uint8Array, at: number, count: number): boolean {
  const first = header(bytes, at);
  for (let n = 0; first && n < count; n++) {
    if (n && (at === bytes.length || tagAt(bytes, at))) return true;
    const frame = header(bytes, at);
    if (frame?.sampleRate !== first.sampleRate) return false;
    at += frame.length;
  }
  return !!first;
}

/** Which stream some bytes are a piece of. A recorded one starts in mid-frame. */
export function streamIn(bytes: Uint8Array): Stream | undefined {
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1))
    for (const [name, header] of Object.entries(HEADERS))
      if (header(bytes, at + (header(bytes, at)?.length ?? NaN)) && isRun(header, bytes, at, 4))
        return name as Stream;
  return undefined;
}

const finder =
  (header: Header, bytes: Uint8Array): FrameAt<MpegFrame> =>
  (at, inStep) => {
    const frame = header(bytes, at);
    if (!frame || at + frame.length > bytes.length) return undefined;
    if (!inStep) return isRun(header, bytes, at, 3) ? frame : undefined;
    if (header(bytes, at + frame.length)) return frame;
    // One that was cut short has the start of the next in it.
    for (let n = at + 1; n < at + frame.length; n++)
      if (isRun(header, bytes, n, 3)) return undefined;
    return frame;
  };

/** An encoder's own frame, which has no sound. It may say how many follow, and what was added at each end. */
function infoIn(
  frame: Uint8Array,
): { count?: number; delay?: number; padding?: number } | undefined {
  // Its side information is empty.
  if (frame[6] || frame[7] || frame[8]) return undefined;
  const found = /Xing|Info|VBRI/.exec(textAt(frame, 0, 42));
  if (!found || found[0] === 'VBRI' || frame.length < found.index + 12)
    return found ? {} : undefined;
  const view = asView(frame);
  const flags = view.getUint32(found.index + 4);
  const count = (flags & 1 && view.getUint32(found.index + 8)) || undefined;
  const tag = [4, 4, 100, 4].reduce(
    (sum, size, bit) => sum + (flags & (1 << bit) ? size : 0),
    found.index + 8,
  );
  if (!/^(LAME|Lav[cf])/.test(textAt(frame, tag)) || frame.length < tag + 24) return { count };
  const both = view.getUint32(tag + 20);
  return { count, delay: (both >> 12) & 4095, padding: both & 4095 };
}

/** Frames by which an MP3 decoder delays. */
const DECODER_DELAY = 529;

export function openStream(format: Stream, bytes: Uint8Array): Track {
  const losses: Loss[] = [];
  const packets: Uint8Array[] = [];
  let [first, info]: [MpegFrame?, ReturnType<typeof infoIn>?] = [];
  for (const [frame, at] of framesOf(bytes, finder(HEADERS[format], bytes), losses)) {
    const packet = bytes.subarray(at, at + frame.length);
    const own = format === 'MP3' ? infoIn(packet) : undefined;
    if (own && !first) info = own;
    if (own) continue;
    first ??= frame;
    if (frame.sampleRate !== first.sampleRate || frame.channels !== first.channels)
      throw unsupported(`${format} that changes its rate or channels on the way`);
    packets.push(packet);
  }
  if (!first) throw damaged(format, 'no whole frame of sound is in it');

  const { sampleRate, channels } = first;
  const seconds = packets.length * first.seconds;
  const { count = packets.length, delay, padding = 0 } = info ?? {};
  // Some encoders count their own frame.
  if (packets.length < count - 1 && !losses.length) losses.push({ seconds });
  function span(_: number, decoded: number): Span {
    if (delay === undefined) return [0];
    return [
      delay + DECODER_DELAY,
      info?.count === packets.length ? decoded - delay - padding : undefined,
    ];
  }
  const codec = format === 'MP3' ? 'mp3' : `mp4a.40.${(packets[0][2] >> 6) + 1}`;
  const config = { codec, sampleRate, numberOfChannels: channels === 7 ? 8 : channels || 2 };
  const shared = packets.map((packet, n): [Uint8Array, number] => [packet, n / packets.length]);
  return { config, packets: shared, seconds, span, losses, end: bytes.length };
}
