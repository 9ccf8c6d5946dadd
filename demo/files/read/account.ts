// The rule for every reader: each byte is sound, a tag or padding, or else the visitor is told of it.
import { clock } from '../../state/numbers.js';
import { asView, textAt } from './bytes.js';
import type { Sound } from './sound.js';

/** What a reader makes of the start of a file. */
export interface Reading extends Sound {
  /** The first byte that it has not accounted for. */
  end: number;
  losses: Loss[];
}

export interface Loss {
  /** Where, in the sound that was read. */
  seconds: number;
  /** The bytes that were passed over. Without them, the sound stops before it should. */
  bytes?: number;
}

const MOST_NAMED = 3;

export function describeLosses(losses: Loss[]): string {
  const named = losses
    .slice(0, MOST_NAMED)
    .map(({ seconds, bytes }) =>
      bytes === undefined
        ? `sound is missing at ${clock(seconds)}`
        : `${bytes} bytes at ${clock(seconds)} could not be read as sound, and were left out`,
    );
  const more = losses.length - named.length;
  return named.join('; ') + (more ? `; and so at ${more} more places` : '');
}

/** The length of a tag that starts here, or 0. */
export function tagAt(bytes: Uint8Array, at: number): number {
  const text = textAt(bytes, at, 11);
  if (/^ID3[^\xff]{2}.[^\x80-\xff]{4}/s.test(text))
    return (
      [6, 7, 8, 9].reduce((sum, n) => 128 * sum + bytes[at + n], 0) + (bytes[at + 5] & 16 ? 20 : 10)
    );
  if (text.startsWith('TAG'))
    return text[3] === '+' && textAt(bytes, at + 227, 3) === 'TAG' ? 227 : 128;
  if (text.startsWith('APETAGEX') && at + 32 <= bytes.length)
    return 32 + (bytes[at + 23] & 32 ? asView(bytes).getUint32(at + 12, true) : 0);
  const lyrics = text === 'LYRICSBEGIN' ? textAt(bytes, at, 2 ** 16).search(/LYRICS(200|END)/) : -1;
  return lyrics < 0 ? 0 : lyrics + 9;
}

/** The first place from `at` on that is neither a tag nor zeros. */
export function pastTags(bytes: Uint8Array, at: number): number {
  for (let length = 1; length && at < bytes.length; at += length)
    length = bytes[at] ? (/[ITAL]/.test(String.fromCharCode(bytes[at])) ? tagAt(bytes, at) : 0) : 1;
  return Math.min(at, bytes.length);
}

export interface Frame {
  /** In bytes. */
  length: number;
  /** How long it sounds. A header has 0. */
  seconds: number;
}

/** The frame that starts here, if a whole one does. `inStep` says that one, or a tag, ended here. */
export type FrameAt<Found> = (at: number, inStep: boolean) => Found | undefined;

/** Every frame of a stream, with its place. What lies between them and is no tag or padding is added to `losses`. */
export function* framesOf<Found extends Frame>(
  bytes: Uint8Array,
  frameAt: FrameAt<Found>,
  losses: Loss[],
): Generator<[frame: Found, at: number]> {
  for (let [at, seconds] = [pastTags(bytes, 0), 0]; at < bytes.length; at = pastTags(bytes, at)) {
    const from = at;
    let frame = frameAt(at, true);
    while (!frame && ++at < bytes.length) frame = frameAt(at, false);
    if (at > from) losses.push({ seconds, bytes: at - from });
    if (!frame) return;
    yield [frame, at];
    at += frame.length;
    seconds += frame.seconds;
  }
}
