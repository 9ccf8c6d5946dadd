// What mediabunny does not tell of a WebM or Matroska file: where it ends, and whether it is whole.

const [HEADER, SEGMENT, CLUSTER, GROUP, DISCARD] = [
  0x1a45dfa3, 0x18538067, 0x1f43b675, 0xa0, 0x75a2,
];

export interface Survey {
  end: number;
  /** Whether it stops, or stops making sense, before it says that it ends. */
  broken: boolean;
  /** Seconds that the encoder added to the last packet. */
  padding: number;
}

const numberIn = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => 256 * sum + byte, 0);
const widthOf = (byte = 0): number => Math.clz32(byte) - 23;

export function surveyMatroska(bytes: Uint8Array): Survey {
  let [at, stated, padding] = [0, 0, 0];
  while (at < (stated || bytes.length)) {
    const sizeAt = at + widthOf(bytes[at]);
    const start = sizeAt + widthOf(bytes[sizeAt]);
    const id = numberIn(bytes.subarray(at, sizeAt));
    if (sizeAt - at > 4 || start - sizeAt > 8 || start > bytes.length || (id === HEADER && at))
      break;
    const digits = bytes.slice(sizeAt, start);
    const mask = 0xff >> digits.length;
    digits[0] &= mask;
    // A recorder that cannot go back leaves all ones for a size.
    const size = digits.every((byte, n) => byte === (n ? 0xff : mask))
      ? Infinity
      : numberIn(digits);
    if (id === SEGMENT && size < Infinity) stated = start + size;
    if (id === SEGMENT || id === CLUSTER || id === GROUP) at = start;
    else if (start + size > bytes.length) break;
    else {
      if (id === DISCARD) padding = numberIn(bytes.subarray(start, start + size)) / 1e9;
      at = start + size;
    }
  }
  return { end: at, broken: at < stated, padding };
}
