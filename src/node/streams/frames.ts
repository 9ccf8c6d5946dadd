import { refuse } from '../../check.js';

export type Bytes = ArrayBufferLike | ArrayBufferView;

export function viewOf(bytes: Bytes): Uint8Array {
  if (ArrayBuffer.isView(bytes))
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // By its tag rather than by class, which would turn away another frame's.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(bytes))) return new Uint8Array(bytes);
  const advice =
    typeof Blob !== 'undefined' && bytes instanceof Blob
      ? ' (set the binaryType of a WebSocket to "arraybuffer")'
      : '';
  return refuse(
    'bytes',
    typeof bytes === 'string' ? `${(bytes as string).slice(0, 20)}…` : bytes,
    `an ArrayBuffer or a view of one${advice}`,
    TypeError,
  );
}

/** Cuts bytes that come in any pieces into whole frames. */
export class Framer {
  private readonly frameBytes: number;
  private rest = new Uint8Array(0);

  constructor(frameBytes: number) {
    this.frameBytes = frameBytes;
  }

  framesWith(bytes: Uint8Array): number {
    return Math.floor((this.rest.length + bytes.length) / this.frameBytes);
  }

  /** A copy of the frames that these bytes complete. */
  take(bytes: Uint8Array): ArrayBuffer {
    const { rest } = this;
    const whole = new Uint8Array(this.framesWith(bytes) * this.frameBytes);
    if (!whole.length) this.rest = Uint8Array.of(...rest, ...bytes);
    else {
      const used = whole.length - rest.length;
      whole.set(rest);
      whole.set(bytes.subarray(0, used), rest.length);
      this.rest = Uint8Array.from(bytes.subarray(used));
    }
    return whole.buffer;
  }

  /** Drops the bytes of a frame that was never completed. */
  reset(): void {
    this.rest = new Uint8Array(0);
  }
}
