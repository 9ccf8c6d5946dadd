/** The text of some bytes, also after an editor has saved them again as UTF-16 or with a byte-order mark. */
function decoderFor(bytes: Uint8Array, fatal: boolean): TextDecoder {
  const littleEndian = bytes[0] === 0xff || (bytes[0] && bytes[1] === 0);
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8', { fatal });
}

const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

export async function looksLikeJson(file: Blob): Promise<boolean> {
  const start = await bytesOf(file.slice(0, 256)).catch(() => new Uint8Array());
  return /^\s*{\s*["“]/.test(decoderFor(start, false).decode(start));
}

/** Rejects with the cause, worded to follow the file's name. */
async function readText(file: Blob): Promise<string> {
  if (file.size > 20e6)
    throw new Error(`it has ${Math.ceil(file.size / 1e6)} MB, and the limit for JSON is 20`);
  const bytes = await bytesOf(file);
  try {
    return decoderFor(bytes, true).decode(bytes);
  } catch (cause) {
    throw new Error('it is not JSON, nor any text in UTF-8 or UTF-16', { cause });
  }
}

/** The same. */
export async function readJson(file: Blob): Promise<unknown> {
  const text = await readText(file);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error('it is not JSON, or not all of it. Choose the JSON download, unedited', {
      cause,
    });
  }
}
