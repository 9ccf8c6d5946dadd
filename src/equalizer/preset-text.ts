// A preset as people save it, turned into tidy lines.
import { refuse } from '../check.js';

export type PresetSource = string | ArrayBuffer | ArrayBufferView;

/** In bytes, or characters. A curve of every hertz has a fifth of this. */
const MOST_SIZE = 1_000_000;

function decode(bytes: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows by the zeros beside its Latin letters.
  const zerosAt = (side: number): number =>
    bytes.subarray(0, 400).filter((byte, n) => n % 2 === side && !byte).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe || (mark !== 0xfeff && odd > even + 2))
    return new TextDecoder('utf-16le').decode(bytes);
  if (mark === 0xfeff || even > odd + 2) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Commands are ASCII, so it does not matter which code page a comment is in.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function textOf(source: PresetSource): string {
  const isBuffer = Object.prototype.toString.call(source) === '[object ArrayBuffer]';
  if (typeof source !== 'string' && !isBuffer && !ArrayBuffer.isView(source))
    refuse('preset', source, 'a string, an ArrayBuffer or a view of one', TypeError);
  const size = typeof source === 'string' ? source.length : source.byteLength;
  if (size > MOST_SIZE)
    refuse('the size of a preset', size, `at most ${MOST_SIZE} bytes or characters`);
  if (typeof source === 'string') return source;
  return decode(
    ArrayBuffer.isView(source)
      ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
      : new Uint8Array(source),
  );
}

function tidy(line: string): string {
  const plain = line
    .normalize('NFKC')
    .replace(/[\u2212\u2013\x96]/g, '-')
    .replace(/[\ufeff\u200b-\u200f"]/g, '');
  return plain.split('#', 1)[0].split(/\s+/).filter(Boolean).join(' ');
}

/** Each line without its comment, and with single spaces. */
export const linesOf = (source: PresetSource): string[] =>
  textOf(source)
    .split(/\r\r\n|\r\n|[\n\r\u2028]/)
    .map(tidy);

/** A number with a decimal point or comma. */
export const NUMBER = '[-+]?(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:e[-+]?\\d+)?';

export const toNumber = (text: string): number => Number(text.replace(',', '.'));

/** For a message, which must not grow with its line. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
