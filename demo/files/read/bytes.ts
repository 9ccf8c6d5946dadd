/** Bytes of a file. Reading past their end throws a RangeError. */
export async function bytesAt(
  file: Blob,
  at: number,
  length: number,
): Promise<DataView<ArrayBuffer>> {
  return new DataView(await file.slice(at, at + length).arrayBuffer());
}

export const allOf = async (file: Blob): Promise<Uint8Array> =>
  new Uint8Array(await file.arrayBuffer());

export const asBytes = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export const asView = (bytes: ArrayBufferView): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A character for each byte. */
export const textAt = (view: ArrayBufferView, at: number, length = 4): string =>
  Array.from(asBytes(view).subarray(at, at + length), (byte) => String.fromCharCode(byte)).join('');

/** A file is refused with one of these. The message follows the file's name. */
export class Refusal extends Error {}

const TARGETS = 'FLAC, or to 16- or 24-bit WAV';

export const unsupported = (format: string, reader = 'this page'): Refusal =>
  new Refusal(
    `it is ${format}, which ${reader} does not read. Convert it to ${reader === 'this page' ? TARGETS : 'WAV'}`,
  );

export const damaged = (format: string, fault: string): Refusal =>
  new Refusal(
    `it is ${format}, but ${fault}. If another program plays it, convert it there to ${TARGETS}`,
  );
