// A study as one file: a ZIP archive of `study.json` and a WAV file for each excerpt.
import { fingerprintOf } from '../files/fingerprint.js';
import { readJson } from '../files/json.js';
import { overviewOf } from '../files/overview.js';
import type { Clip } from '../files/audio-file.js';
import { bytesAt, textAt } from '../files/read/bytes.js';
import { readSound } from '../files/read/read-sound.js';
import { readWav } from '../files/read/wav-header.js';
import { type Depth, encodeWav } from '../files/wav.js';
import { checkPlan, hasBiquad, type Plan } from '../state/plan.js';
import { unpack } from './unpack.js';

const MANIFEST = 'study.json';
export const LIMITS = {
  excerpts: 12,
  seconds: 30,
  shortest: 0.5,
  title: 200,
  instructions: 10_000,
  bytes: 200e6,
};

export interface Study extends Omit<Plan, 'sound'> {
  title: string;
  instructions: string;
  excerpts: Clip[];
}

interface Manifest extends Omit<Study, 'excerpts'> {
  version: number;
  excerpts: { name: string; fingerprint: string }[];
}

const pathOf = (index: number): string => `excerpts/${index + 1}.wav`;
const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;

export const looksLikeStudy = async (file: Blob): Promise<boolean> =>
  textAt(await bytesAt(file, 0, 4).catch(() => new Uint8Array()), 0) === 'PK\x03\x04';

function checkText(name: string, text: unknown, least: number, most: number): void {
  if (typeof text !== 'string' || text.trim().length < least || text.length > most)
    throw new RangeError(
      `${name} must be text of ${least} to ${most} characters; got ${typeof text === 'string' ? text.length : typeof text}`,
    );
}

export function checkExcerptCount(count: unknown): void {
  if (!(typeof count === 'number' && count >= 1 && count <= LIMITS.excerpts))
    throw new RangeError(`a study has 1 to ${LIMITS.excerpts} excerpts; got ${String(count)}`);
}

/** `samples` counts those of all excerpts so far, which take four bytes each once they are read. */
export function checkExcerpt(name: string, seconds: number, samples: number): void {
  if (!(seconds >= LIMITS.shortest - 1e-3 && seconds <= LIMITS.seconds + 1e-3))
    throw new RangeError(
      `an excerpt lasts ${LIMITS.shortest} to ${LIMITS.seconds} seconds, and “${name}” lasts ${seconds.toFixed(1)}`,
    );
  if (4 * samples > 0.99 * LIMITS.bytes)
    throw new RangeError(
      `with “${name}” the excerpts unpack to ${megabytes(4 * samples)}, and the limit is ${megabytes(LIMITS.bytes)} in all`,
    );
}

function checkManifest(manifest: Manifest): Manifest {
  if (manifest.version !== 1 && manifest.version !== 2)
    throw new RangeError(
      `it is a study of version ${JSON.stringify(manifest.version)}, and this page reads 1 and 2`,
    );
  const { title, instructions, excerpts } = manifest;
  checkText('the title', title, 1, LIMITS.title);
  checkText('the instructions', instructions, 0, LIMITS.instructions);
  checkExcerptCount(Array.isArray(excerpts) ? excerpts.length : 'no list');
  for (const excerpt of excerpts) checkText('an excerpt’s name', excerpt?.name, 1, 400);
  const { setup, match } = checkPlan({ setup: manifest.setup, match: manifest.match });
  const [count, noun] =
    setup.kind === 'abx'
      ? [setup.trials, 'trials']
      : setup.kind === 'rating'
        ? [setup.rounds, 'rounds']
        : [];
  if (count && count < excerpts.length)
    throw new RangeError(
      `${excerpts.length} excerpts need at least as many ${noun}, and the test has ${count}`,
    );
  return { version: hasBiquad(setup) ? 2 : 1, title, instructions, setup, match, excerpts };
}

/** The fewest bits that hold every sample exactly. */
const depthOf = ({ channelData }: Clip): Depth =>
  ([16, 24] as const).find((bits) =>
    channelData.every((samples) =>
      samples.every((x) => x >= -1 && x < 1 && Number.isInteger(x * 2 ** (bits - 1))),
    ),
  ) ?? 32;

/** Throws, with the reason, for a study that could not be opened again. */
export async function writeStudy(study: Study): Promise<Blob> {
  const wavs = study.excerpts.map((clip) =>
    encodeWav(clip.channelData, { ...clip, depth: depthOf(clip) }),
  );
  const excerpts = await Promise.all(
    study.excerpts.map(async ({ name }, n) => ({
      name,
      fingerprint: await fingerprintOf(wavs[n]),
    })),
  );
  const manifest = checkManifest({ ...study, version: 1, excerpts });
  const files = { [MANIFEST]: new TextEncoder().encode(JSON.stringify(manifest, null, 2)) };
  for (const [n, wav] of wavs.entries())
    Object.assign(files, { [pathOf(n)]: new Uint8Array(await wav.arrayBuffer()) });
  const { zipSync } = await import('fflate');
  // Sound hardly shrinks.
  return new Blob([zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>], {
    type: 'application/octet-stream',
  });
}

/** Rejects with the cause, worded to follow the file's name. `id` stands for all that is in the study. */
export async function readStudy(file: Blob): Promise<Study & { id: string }> {
  if (file.size > LIMITS.bytes)
    throw new RangeError(
      `it has ${megabytes(file.size)}, and a study’s limit is ${megabytes(LIMITS.bytes)}`,
    );
  if (!(await looksLikeStudy(file))) throw new Error('it is not a study file');
  const files = await unpack(file, LIMITS.bytes);
  const text = files.get(MANIFEST);
  if (!text) throw new Error(`it is a ZIP archive with no ${MANIFEST} in it, and so not a study`);
  const manifest = checkManifest(Object(await readJson(text)) as Manifest);

  const excerpts: Clip[] = [];
  let samples = 0;
  for (const [n, { name, fingerprint }] of manifest.excerpts.entries()) {
    const wav = files.get(pathOf(n));
    if (!wav || (await fingerprintOf(wav)) !== fingerprint)
      throw new Error(`its excerpt ${n + 1} is missing or has been changed`);
    // By its header, before any memory is spent on it.
    const header = await readWav(wav).catch(() => undefined);
    if (!header?.encoding) throw new Error(`its excerpt ${n + 1} is not plain WAV`);
    const frames = header.encoding.framesIn(header.data.size);
    const duration = frames / header.sampleRate;
    checkExcerpt(`excerpt ${n + 1}`, duration, (samples += frames * header.channels));
    const sound = await readSound(wav, () => {});
    excerpts.push({ ...sound, name, duration, overview: overviewOf(sound.channelData) });
  }
  const { title, instructions, setup, match } = manifest;
  const id = await fingerprintOf(new Blob([JSON.stringify(manifest)]));
  return { id, title, instructions, setup, match, excerpts };
}
