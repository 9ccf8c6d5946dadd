// The checksums of FLAC and Ogg: highest bit first, from 0. They are kept at the top of a word.

export const crcTable = (polynomial: number, width: number): Uint32Array =>
  new Uint32Array(256).map((_, byte) => {
    let sum = byte << 24;
    for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? polynomial << (32 - width) : 0);
    return sum;
  });

/** It is 0 for bytes that end in their own checksum. */
export function crcOf(table: Uint32Array, bytes: Uint8Array, sum = 0): number {
  for (let n = 0; n < bytes.length; n++) sum = (sum << 8) ^ table[(sum >>> 24) ^ bytes[n]];
  return sum;
}
