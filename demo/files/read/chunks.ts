// What WAV, AIFF, CAF and AU have in common: a header, and one stretch of samples.
import type { Placement } from '../speakers.js';
import { bytesAt, textAt } from './bytes.js';
import type { Encoding } from './encodings.js';

export interface Extent {
  /** The first byte after the last chunk. */
  end: number;
  /** Whether there are fewer samples than it says. */
  broken: boolean;
}

export interface Header extends Placement, Extent {
  /** The name of the encoding, for a refusal. */
  codec: string;
  /** Absent if it is not one that is read here. */
  encoding?: Encoding;
  channels: number;
  sampleRate: number;
  data: Blob;
}

export interface ChunkStyle {
  /** Where the first chunk is, the bytes before each one's contents, and what their starts are multiples of. */
  first: number;
  head: number;
  align: number;
  sizeOf(head: DataView): number;
  /** The name of the chunk with the samples. */
  samples: string;
}

const OPENINGS = /^(riff|rifx|rf64|bw64|form|caff)$/;
/** From here up, a size stands for one that the writer did not know. */
const UNKNOWN_SIZE = 0x7e000000;

/** A file's chunks by name, in lower case. One that says that it is longer than the file gets what is there. */
export async function readChunks(
  file: Blob,
  style: ChunkStyle,
): Promise<[Record<string, Blob | undefined>, Extent]> {
  const chunks = Object.create(null) as Record<string, Blob>;
  async function isChunk(at: number): Promise<boolean> {
    const head = await bytesAt(file, at, style.head);
    if (head.byteLength < style.head || !/^\w[\w ]{3}$/.test(textAt(head, 0))) return false;
    return style.sizeOf(head) <= file.size - at;
  }
  let [at, broken] = [style.first, false];
  for (let count = 0; at + style.head <= file.size && count < 1000; count++) {
    const head = await bytesAt(file, at, style.head);
    const name = textAt(head, 0).toLowerCase();
    // Another file may follow, or something that is no part of one.
    if (chunks[style.samples] && (OPENINGS.test(name) || !(await isChunk(at)))) break;
    let size = style.sizeOf(head);
    at += style.head;
    // A writer that could not go back, as on a pipe, leaves 0, -1 or a huge number for the size.
    const blank = name === style.samples && size <= 8 && !(await isChunk(at + Math.max(size, 0)));
    if (size < 0 || blank) size = file.size;
    else if (name === style.samples) broken = at + size > file.size && size < UNKNOWN_SIZE;
    chunks[name] ??= file.slice(at, at + size);
    at += size;
    // Some writers leave out the byte that pads an odd size.
    const padding = (style.align - (at % style.align)) % style.align;
    if (padding && ((await isChunk(at + padding)) || !(await isChunk(at)))) at += padding;
  }
  return [chunks, { end: Math.min(at, file.size), broken }];
}

/** The start of a chunk that must be there. */
export async function contentsOf(chunk: Blob | undefined): Promise<DataView> {
  if (!chunk) throw new RangeError('a chunk is missing');
  return bytesAt(chunk, 0, 4096);
}
