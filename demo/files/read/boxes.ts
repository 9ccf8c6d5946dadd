// What mediabunny does not tell of an MP4 or QuickTime file: where it ends, its edit list and its layout.
import type { Placement } from '../speakers.js';
import { appleLayout } from './apple-layout.js';
import { asView, bytesAt, textAt } from './bytes.js';

export interface Movie {
  end: number;
  /** Whether it stops within a box. */
  broken: boolean;
  /** The `moov` box, without its head. */
  header: Uint8Array;
}

export async function surveyMovie(file: Blob): Promise<Movie> {
  let [at, header] = [0, new Uint8Array()];
  while (at + 8 <= file.size) {
    const head = await bytesAt(file, at, 16);
    const [name, stated] = [textAt(head, 4), head.getUint32(0)];
    const size =
      stated === 1 && head.byteLength === 16
        ? Number(head.getBigUint64(8))
        : stated || file.size - at;
    const isBox =
      /^[\w ]{4}$/.test(name) && size >= 8 && (at + size <= file.size || /mdat|moo[fv]/.test(name));
    if (!isBox || (name === 'ftyp' && at)) break;
    if (name === 'moov') header = new Uint8Array((await bytesAt(file, at + 8, size - 8)).buffer);
    at += size;
  }
  return { end: Math.min(at, file.size), broken: at > file.size, header };
}

/** The contents of each box at the end of a path of names. */
function boxesAt(bytes: Uint8Array, [name, ...rest]: string[]): Uint8Array[] {
  if (!name) return [bytes];
  const found = [];
  for (let at = 0, size; at + 8 <= bytes.length; at += size) {
    size = Math.max(asView(bytes).getUint32(at), 8);
    if (textAt(bytes, at + 4) === name)
      found.push(...boxesAt(bytes.subarray(at + 8, at + size), rest));
  }
  return found;
}

/** The seconds that each edit of a track keeps, and the tick that they are rounded to. */
export function editsOf({ header }: Movie, id: number): { kept: number[]; tick: number } {
  /** The field after the two times, which are twice as long in version 1. */
  const third = (box?: Uint8Array): number => (box ? asView(box).getUint32(box[0] ? 20 : 12) : 0);
  const tick = 1 / third(boxesAt(header, ['mvhd'])[0]);
  const track = boxesAt(header, ['trak']).find((trak) => third(boxesAt(trak, ['tkhd'])[0]) === id);
  const [list] = track ? boxesAt(track, ['edts', 'elst']) : [];
  const kept = [];
  const width = list?.[0] ? 8 : 4;
  for (let at = 8; list && at + 2 * width + 4 <= list.length; at += 2 * width + 4) {
    const view = asView(list);
    const ticks = width === 8 ? Number(view.getBigUint64(at)) : view.getUint32(at);
    // An edit that starts at -1 is a pause, and one of no length is left open.
    if (view.getInt32(at + width) !== -1 && ticks) kept.push(ticks * tick);
  }
  return { kept, tick };
}

/** That of uncompressed sound. */
export function movieLayout({ header }: Movie, channels: number): Placement | undefined {
  const found = new TextDecoder('latin1').decode(header).indexOf('chan\0\0\0\0');
  return found < 0 ? undefined : appleLayout(asView(header.subarray(found + 8)), channels);
}
