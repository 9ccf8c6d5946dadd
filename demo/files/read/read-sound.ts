// Reads an audio file, or refuses it. The browser's `decodeAudioData` is only a last resort: it
// resamples, misreads several encodings, and can neither report progress nor be stopped.
import { partsOf } from '../parts.js';
import { describeLosses, type Loss, type Reading } from './account.js';
import { allOf, damaged, Refusal, unsupported } from './bytes.js';
import type { Header } from './chunks.js';
import { readFlac } from './flac.js';
import { bare, identify } from './identify.js';
import { readAiff, readAu, readCaf } from './other-headers.js';
import {
  checkLength,
  checkShape,
  LIMITS,
  MAX_BYTES,
  placed,
  type Progress,
  type Sound,
} from './sound.js';
import { readWav } from './wav-header.js';

const HEADERS: Record<string, (file: Blob) => Promise<Header>> = {
  ...{ WAV: readWav, Wave64: readWav },
  ...{ AIFF: readAiff, CAF: readCaf, AU: readAu },
};
const PACKETED = ['MP3', 'AAC', 'Ogg', 'MP4', 'MOV', 'WebM', 'Matroska'];
/** In bytes. Fewer hold no sound, whatever they start like. */
const SMALLEST_FILE = 44;

async function readPlain(format: string, file: Blob, onProgress: Progress): Promise<Reading> {
  const header = await HEADERS[format](file);
  const { codec, encoding, channels, sampleRate, data, end, broken } = header;
  if (codec === 'MP3' && format === 'WAV')
    return { ...(await readOne('MP3', data, onProgress)), end };
  checkShape(format, channels, sampleRate);
  if (!encoding) throw unsupported(`${format} with ${codec}`);
  const frames = encoding.framesIn(data.size);
  checkLength(frames, channels, sampleRate);
  const samples = Array.from({ length: channels }, () => new Float32Array(frames));
  // Chromium takes twice as long over parts a quarter this size.
  const step = encoding.blockBytes * Math.ceil(2 ** 23 / encoding.blockBytes);
  let at = 0;
  for await (const part of partsOf(data, step)) {
    encoding.decode(part, samples, encoding.framesIn(at));
    onProgress((at += part.byteLength) / data.size);
  }
  return {
    ...placed(samples, sampleRate, header),
    end,
    losses: broken ? [{ seconds: frames / sampleRate }] : [],
  };
}

/** The first of the files that may have been joined in this one. */
async function readOne(format: string, file: Blob, onProgress: Progress): Promise<Reading> {
  if (!(format in HEADERS) && !PACKETED.includes(format) && format !== 'FLAC')
    throw unsupported(format);
  try {
    const sound =
      format in HEADERS
        ? await readPlain(format, file, onProgress)
        : format === 'FLAC'
          ? readFlac(await allOf(file), onProgress)
          : await (await import('./read-packets.js')).readPackets(format, file, onProgress);
    if (!sound.channelData[0]?.length)
      throw new Refusal(`it is ${format}, but has no samples in it`);
    return sound;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (/alloc|memory/i.test(String(error)))
      throw new Refusal('the browser has too little memory for it');
    if (/dynamically imported/.test(String(error)))
      throw new Refusal('the page could not fetch its decoder');
    throw damaged(format, 'it is damaged or cut short');
  }
}

function joined([first, ...others]: Sound[], frames: number): Sound {
  const { sampleRate, layout } = first;
  const channelData = first.channelData.map((samples, c) => {
    if (!others.length) return samples;
    const whole = new Float32Array(frames);
    [first, ...others].reduce(
      (at, { channelData }) => (whole.set(channelData[c], at), at + channelData[c].length),
      0,
    );
    return whole;
  });
  return { channelData, sampleRate, layout };
}

/**
 * Rejects with a `Refusal`, or with the browser's reason for not reading the file at all.
 * `missing` says what of the file is not in the sound, if anything is.
 */
export async function readSound(
  given: Blob,
  onProgress: Progress,
): Promise<Sound & { missing?: string }> {
  if (!given.size) throw new Refusal('it is empty');
  if (given.size > MAX_BYTES)
    throw new Refusal(`it has ${Math.ceil(given.size / 1e6)} MB, and the limit is ${LIMITS}`);
  let rest = await bare(given);
  let format = await identify(rest);
  if (format === null) throw new Refusal('it holds no audio');
  if (!format)
    throw new Refusal(
      'its format is not one that this page knows. If it is audio, convert it to FLAC or WAV',
    );

  const [parts, losses]: [Reading[], Loss[]] = [[], []];
  let frames = 0;
  do {
    const part = await readOne(format, rest, onProgress);
    const { sampleRate, channelData } = parts[0] ?? part;
    if (part.sampleRate !== sampleRate || part.channelData.length !== channelData.length)
      throw unsupported(`${format} that changes its rate or channels on the way`);
    losses.push(
      ...part.losses.map((loss) => ({ ...loss, seconds: loss.seconds + frames / sampleRate })),
    );
    parts.push(part);
    checkLength((frames += part.channelData[0].length), channelData.length, sampleRate, false);
    rest = await bare(rest.slice(part.end));
  } while (rest.size > SMALLEST_FILE && (format = await identify(rest)));
  if (rest.size) losses.push({ seconds: frames / parts[0].sampleRate, bytes: rest.size });
  return { ...joined(parts, frames), ...(losses.length && { missing: describeLosses(losses) }) };
}
