import { bytesAt, textAt } from './read/bytes.js';

/** Deflate expands a thousandfold at most, so a step this small cannot overshoot the limit by much. */
const STEP = 2 ** 14;

export const looksLikeZip = async (file: Blob): Promise<boolean> =>
  textAt(await bytesAt(file, 0, 4).catch(() => new Uint8Array()), 0) === 'PK\x03\x04';

/** What a file manager leaves in a folder. */
export const isClutter = (path: string): boolean =>
  /(^|\/)(__MACOSX\/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/.test(path);

/** The files in a ZIP archive. It stops as soon as they are said, or seen, to pass `most` bytes. */
export async function unpack(
  archive: Blob,
  most: number,
  mostEntries: number,
): Promise<Map<string, Blob>> {
  const { Unzip, UnzipInflate, unzipSync } = await import('fflate');
  const bytes = new Uint8Array(await archive.arrayBuffer());
  const files = new Map<string, Blob>();
  let [entries, stated, seen] = [0, 0, 0];
  let refusal: RangeError | undefined;
  function check(): void {
    if (entries > mostEntries)
      throw (refusal = new RangeError(
        `it holds more than ${mostEntries} files, which is the limit`,
      ));
    if (Math.max(stated, seen) > most)
      throw (refusal = new RangeError(
        `it unpacks to more than ${most / 1e6} MB, which is the limit`,
      ));
  }
  try {
    unzipSync(bytes, {
      filter({ originalSize }) {
        [entries, stated] = [entries + 1, stated + originalSize];
        check();
        return false;
      },
    });
    entries = 0;
    const stream = new Unzip((entry) => {
      const parts: Uint8Array<ArrayBuffer>[] = [];
      entries++;
      entry.ondata = (error, part, last) => {
        if (error) throw error;
        seen += part.length;
        check();
        parts.push(part.slice());
        // Some programs write backslashes, and macOS adds files of its own.
        const path = entry.name.replaceAll('\\', '/');
        if (last && !path.endsWith('/') && !isClutter(path)) files.set(path, new Blob(parts));
      };
      entry.start();
    });
    stream.register(UnzipInflate);
    for (let at = 0; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    return files;
  } catch (cause) {
    throw refusal ?? new Error('it is damaged or cut short', { cause });
  }
}
