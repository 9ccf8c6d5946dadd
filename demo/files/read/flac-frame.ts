// One frame of FLAC, after RFC 9639. The builds of libFLAC for browsers get depths other than 8, 16, 24
// and 32 bits wrong, and do not say where a frame ends.
import { crcOf, crcTable } from './crc.js';

/** What a frame may leave to the stream's header. */
export interface StreamInfo {
  sampleRate: number;
  channels: number;
  bits: number;
  /** 0 if it is not known. */
  frames: number;
}

export interface FlacFrame {
  length: number;
  sampleRate: number;
  /** Overwritten by the next frame. */
  channels: Float32Array[];
}

const [CRC_8, CRC_16] = [crcTable(0x07, 8), crcTable(0x8005, 16)];
const RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
const DEPTHS = [0, 8, 12, NaN, 16, 20, 24, 32];
const FIXED = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const LONGEST = 2 ** 16;

/** Throws a RangeError past the end. */
class Bits {
  position = 0;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** At least the next 25, at the top of a word. */
  private peek(): number {
    const { bytes, position } = this;
    const at = position >> 3;
    if (at + 3 < bytes.length)
      return (
        ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) <<
        (position & 7)
      );
    if (at >= bytes.length) throw new RangeError('the frame is cut short');
    return (
      [0, 1, 2, 3].reduce((word, n) => (word << 8) | (bytes[at + n] ?? 0), 0) << (position & 7)
    );
  }

  unsigned(count: number): number {
    if (count > 24) return this.unsigned(count - 24) * 2 ** 24 + this.unsigned(24);
    if (!count) return 0;
    const value = this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return count && value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** The zeros before the next one. */
  unary(): number {
    for (let count = 0; ; count += 24) {
      const zeros = Math.min(Math.clz32(this.peek()), 24);
      this.position += zeros < 24 ? zeros + 1 : 24;
      if (zeros < 24) return count + zeros;
    }
  }

  rice(parameter: number): number {
    const word = this.peek();
    const zeros = Math.clz32(word);
    let folded;
    // Most lie whole in the word.
    if (zeros + parameter < 25) {
      folded =
        (zeros << parameter) | ((word >>> (31 - zeros - parameter)) & ((1 << parameter) - 1));
      this.position += zeros + parameter + 1;
    } else folded = (this.unary() << parameter) | this.unsigned(parameter);
    return (folded >>> 1) ^ -(folded & 1);
  }
}

/** `bytes` start with the block's contents. */
export function readStreamInfo(bytes: Uint8Array): StreamInfo {
  const bits = new Bits(bytes.subarray(10));
  return {
    sampleRate: bits.unsigned(20),
    channels: bits.unsigned(3) + 1,
    bits: bits.unsigned(5) + 1,
    frames: bits.unsigned(36),
  };
}

function readResidual(bits: Bits, samples: Float64Array, order: number): void {
  const width = 4 + bits.unsigned(2);
  const size = samples.length / 2 ** bits.unsigned(4);
  if (width > 5 || !Number.isInteger(size)) throw new RangeError('the residual is damaged');
  for (let n = order, end = size; end <= samples.length; end += size) {
    const parameter = bits.unsigned(width);
    if (parameter < 2 ** width - 1) while (n < end) samples[n++] = bits.rice(parameter);
    else for (const count = bits.unsigned(5); n < end;) samples[n++] = bits.signed(count);
  }
}

/** Doubles hold these sums exactly. */
function predict(samples: Float64Array, coefficients: Float64Array, shift: number): void {
  const [order, scale] = [coefficients.length, 2 ** -shift];
  for (let n = order; n < samples.length; n++) {
    let sum = 0;
    let k = order - 1;
    // The oldest first and four at a time, so that little waits for the sample before.
    for (; k > 2; k -= 4)
      sum +=
        coefficients[k] * samples[n - 1 - k] +
        coefficients[k - 1] * samples[n - k] +
        (coefficients[k - 2] * samples[n + 1 - k] + coefficients[k - 3] * samples[n + 2 - k]);
    for (; k >= 0; k--) sum += coefficients[k] * samples[n - 1 - k];
    samples[n] += Math.floor(sum * scale);
  }
}

function readSubframe(bits: Bits, samples: Float64Array, fullDepth: number): void {
  const kind = bits.unsigned(7);
  const wasted = bits.unsigned(1) && bits.unary() + 1;
  const depth = fullDepth - wasted;
  if (depth < 1 || kind > 63 || (kind > 1 && kind < 32 && !FIXED[kind - 8]))
    throw new RangeError('a subframe is damaged');
  const order = kind === 1 ? samples.length : kind > 31 ? kind - 31 : kind && kind - 8;
  if (!kind) samples.fill(bits.signed(depth));
  for (let n = 0; n < order; n++) samples[n] = bits.signed(depth);
  if (kind > 1) {
    const [precision, shift] = kind > 31 ? [bits.unsigned(4) + 1, bits.signed(5)] : [0, 0];
    const coefficients =
      kind > 31
        ? new Float64Array(order).map(() => bits.signed(precision))
        : Float64Array.from(FIXED[order]);
    readResidual(bits, samples, order);
    predict(samples, coefficients, shift);
  }
  if (wasted) for (let n = 0, scale = 2 ** wasted; n < samples.length; n++) samples[n] *= scale;
}

/** Turns left and side (8), side and right (9) or mid and side (10) into left and right. */
function unmix([a, b]: Float64Array[], assignment: number): void {
  for (let n = 0; n < a.length; n++) {
    if (assignment === 9) a[n] += b[n];
    else {
      if (assignment === 10) a[n] += Math.ceil(b[n] / 2);
      b[n] = a[n] - b[n];
    }
  }
}

const work = Array.from({ length: 8 }, () => new Float64Array(LONGEST));
const results = work.map(() => new Float32Array(LONGEST));

function decode(bytes: Uint8Array, info: StreamInfo): FlacFrame | undefined {
  const bits = new Bits(bytes);
  const [, sizeCode, rateCode, assignment, depthCode] = [16, 4, 4, 4, 3, 1].map((count) =>
    bits.unsigned(count),
  );
  // Its number, which has as many bytes as it has ones at its start.
  bits.position += 8 * Math.max(Math.clz32(~(bytes[4] << 24)), 1);
  const size =
    sizeCode > 7
      ? 2 ** sizeCode
      : sizeCode > 5
        ? bits.unsigned(8 * (sizeCode - 5)) + 1
        : sizeCode > 1
          ? 144 * 2 ** sizeCode
          : 192;
  const sampleRate =
    rateCode > 11
      ? bits.unsigned(rateCode > 12 ? 16 : 8) * [1000, 1, 10][rateCode - 12]
      : RATES[rateCode] || info.sampleRate;
  const depth = depthCode ? DEPTHS[depthCode] : info.bits;
  const checks = (table: Uint32Array, width: number): boolean => {
    const end = Math.ceil(bits.position / 8) + width / 8;
    bits.position = 8 * end;
    return end <= bytes.length && !crcOf(table, bytes.subarray(0, end));
  };
  if (!checks(CRC_8, 8) || !sizeCode || !sampleRate || !depth || assignment > 10) return undefined;

  const channels = work
    .slice(0, assignment > 7 ? 2 : assignment + 1)
    .map((samples) => samples.subarray(0, size));
  const side = assignment > 7 ? Number(assignment !== 9) : -1;
  channels.forEach((samples, c) => readSubframe(bits, samples, depth + Number(c === side)));
  if (!checks(CRC_16, 16)) return undefined;
  if (assignment > 7) unmix(channels, assignment);
  const scale = 2 ** (1 - depth);
  const scaled = channels.map((samples, c) => {
    const result = results[c].subarray(0, size);
    for (let n = 0; n < size; n++) result[n] = scale * samples[n];
    return result;
  });
  return { length: bits.position / 8, sampleRate, channels: scaled };
}

/** The frame at this place, if a whole one is there and its checksums hold. */
export function decodeFrame(
  bytes: Uint8Array,
  at: number,
  info: StreamInfo,
): FlacFrame | undefined {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xfe) !== 0xf8) return undefined;
  try {
    return decode(bytes.subarray(at, at + 2 ** 24), info);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
