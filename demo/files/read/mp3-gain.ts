// Browsers clip what they decode at full scale, and a loud MP3 goes over it. So its frames are turned
// down first, by their own gain fields, and the samples turned up again after.

export const HEADROOM = 4;
/** A step is a fourth root of 2. */
const STEPS = 4 * Math.log2(HEADROOM);

export const isLayer3 = (frame: Uint8Array): boolean => (frame[1] & 6) === 2;

export function turnedDown(given: Uint8Array): Uint8Array {
  const frame = given.slice();
  const [isVersion1, channels] = [(frame[1] & 0x18) === 0x18, frame[3] >> 6 === 3 ? 1 : 2];
  // Past the header, any checksum, and what the granules share. Decoders do not test that checksum.
  const start = (frame[1] & 1 ? 32 : 48) + (isVersion1 ? 16 + 2 * channels : 8 + channels);
  for (let n = 0; n < (isVersion1 ? 2 : 1) * channels; n++) {
    const bit = start + n * (isVersion1 ? 59 : 63) + 21;
    const [at, shift] = [bit >> 3, 8 - (bit & 7)];
    const word = (frame[at] << 8) | frame[at + 1];
    const lowered = word - (Math.min((word >> shift) & 255, STEPS) << shift);
    [frame[at], frame[at + 1]] = [lowered >> 8, lowered];
  }
  return frame;
}
