// A bare FLAC stream, or several end to end. Only decoding a frame shows where it ends.
import { byMask, type Placement, usualLayout } from '../speakers.js';
import { type Frame, framesOf, type Loss, type Reading } from './account.js';
import { asView, textAt, unsupported } from './bytes.js';
import { Collector } from './collector.js';
import { decodeFrame, type FlacFrame, readStreamInfo, type StreamInfo } from './flac-frame.js';
import { checkLength, checkShape, placed, type Progress } from './sound.js';

/** The layout that a block of comments names, if it does. */
export function layoutIn(comments: Uint8Array, channels: number): Placement | undefined {
  const mask = /CHANNEL_MASK=(0x[\da-f]+)/i.exec(textAt(comments, 0, 65536))?.[1];
  return mask ? byMask(Number(mask), channels) : undefined;
}

function readHeader(
  bytes: Uint8Array,
  start: number,
): Frame & { info: StreamInfo; placement?: Placement } {
  const info = readStreamInfo(bytes.subarray(start + 8));
  let [at, last, placement] = [start + 4, false, undefined as Placement | undefined];
  while (!last && at + 4 <= bytes.length) {
    const [kind, size] = [bytes[at] & 127, asView(bytes).getUint32(at) & 0xffffff];
    if (kind === 4) placement = layoutIn(bytes.subarray(at, at + 4 + size), info.channels);
    last = bytes[at] > 127;
    at += 4 + size;
  }
  return { length: at - start, seconds: 0, info, placement };
}

export function readFlac(bytes: Uint8Array, onProgress: Progress): Reading {
  const { info: first, placement = { layout: usualLayout(first.channels) } } = readHeader(bytes, 0);
  const { sampleRate, channels } = first;
  checkShape('FLAC', channels, sampleRate);
  checkLength(first.frames, channels, sampleRate);
  const collector = new Collector(channels, sampleRate);
  const losses: Loss[] = [];
  let [info, stated] = [first, 0];

  function frameAt(at: number): (Frame & Partial<FlacFrame>) | undefined {
    if (bytes[at] === 0x66 && textAt(bytes, at) === 'fLaC' && at + 42 <= bytes.length) {
      const header = readHeader(bytes, at);
      stated += (info = header.info).frames;
      return header;
    }
    const frame = decodeFrame(bytes, at, info);
    return frame && { ...frame, seconds: frame.channels[0].length / frame.sampleRate };
  }
  for (const [frame, at] of framesOf(bytes, frameAt, losses)) {
    if (!frame.channels) continue;
    if (frame.sampleRate !== sampleRate || frame.channels.length !== channels)
      throw unsupported('FLAC that changes its rate or channels on the way');
    collector.add(frame.channels);
    onProgress(at / bytes.length);
  }
  if (collector.length < stated && !losses.length)
    losses.push({ seconds: collector.length / sampleRate });
  return { ...placed(collector.join(), sampleRate, placement), losses, end: bytes.length };
}
