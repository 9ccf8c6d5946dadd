// The `chan` chunk of CAF, AIFF and QuickTime.
import { byBits, byMask, byNames, type Placement } from '../speakers.js';

// prettier-ignore
const TAGS: Record<number, string> = {
  100: 'C', 101: 'L R', 108: 'L R BL BR', 109: 'L R BL BR C', 110: 'L R BL BR C BC', 113: 'L R C',
  114: 'C L R', 115: 'L R C BC', 116: 'C L R BC', 117: 'L R C SL SR', 118: 'L R SL SR C',
  119: 'L C R SL SR', 120: 'C L R SL SR', 121: 'L R C LFE SL SR', 122: 'L R SL SR C LFE',
  123: 'L C R SL SR LFE', 124: 'C L R SL SR LFE', 127: 'C LC RC L R SL SR LFE', 131: 'L R BC',
  132: 'L R SL SR', 133: 'L R LFE', 134: 'L R LFE BC', 135: 'L R LFE SL SR', 136: 'L R C LFE',
  137: 'L R C LFE BC', 138: 'L R SL SR LFE', 141: 'C L R SL SR BC', 142: 'C L R SL SR BC LFE',
  // FFmpeg reads and writes these three in WAV's order, against Apple's header.
  125: 'L R C LFE SL SR BC', 126: 'L R C LFE SL SR LC RC', 128: 'L R C LFE SL SR BL BR',
};

export function appleLayout(chunk: DataView | undefined, channels: number): Placement {
  if (!chunk || chunk.byteLength < 12) return { layout: 0 };
  const tag = chunk.getUint16(0);
  if (tag === 1) return byMask(chunk.getUint32(4), channels);
  if (tag) return byNames(chunk.getUint16(2) === channels ? TAGS[tag] : undefined);
  if (chunk.byteLength < 12 + 20 * channels) return { layout: 0 };
  const labels = Array.from({ length: channels }, (_, c) => chunk.getUint32(12 + 20 * c));
  // Labels count WAV's bits from 1. Beside the rear pair, 33 and 34, the surround pair is at the sides.
  const moved: Record<number, number> = labels.includes(33) ? { 5: 10, 6: 11, 33: 5, 34: 6 } : {};
  return byBits(labels.map((label) => (moved[label] ?? label) - 1));
}
