// A study as one file: a ZIP archive of `study.json` and a WAV file for each excerpt and each version of it.
import { fingerprintOf } from '../files/fingerprint.js';
import { readJson } from '../files/json.js';
import { overviewOf } from '../files/overview.js';
import type { Clip } from '../files/audio-file.js';
import { readSound } from '../files/read/read-sound.js';
import { readWav } from '../files/read/wav-header.js';
import { type Depth, encodeWav } from '../files/wav.js';
import { checkPlan, needsNewest, type Plan, trialsOf } from '../state/plan.js';
import { looksLikeZip, unpack } from '../files/unpack.js';
import type { Excerpt } from '../listening/trials/sound.js';
import { checkExtras, checkText, type Extras } from './extras.js';

const MANIFEST = 'study.json';
export const LIMITS = {
  excerpts: 12,
  seconds: 30,
  shortest: 0.5,
  title: 200,
  instructions: 10_000,
  bytes: 200e6,
  entries: 400,
};

export interface Study extends Omit<Plan, 'sound'>, Extras {
  title: string;
  instructions: string;
  excerpts: Excerpt[];
}

/** `id` stands for all that is in the study, and `sounds` for its sounds alone. */
export type OpenedStudy = Study & { id: string; sounds: string };

interface Manifest extends Omit<Study, 'excerpts'> {
  version: number;
  excerpts: { name: string; fingerprint: string; versions?: string[] }[];
}

/** Version 0 is the excerpt itself. */
const pathOf = (index: number, version: number): string =>
  `${version ? `versions/${version}` : 'excerpts'}/${index + 1}.wav`;
const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;

export function checkExcerptCount(count: unknown): void {
  if (!(typeof count === 'number' && count >= 1 && count <= LIMITS.excerpts))
    throw new RangeError(`a study has 1 to ${LIMITS.excerpts} excerpts; got ${String(count)}`);
}

export function checkExcerpt(name: string, seconds: number, samples: number): void {
  if (!(seconds >= LIMITS.shortest - 1e-3 && seconds <= LIMITS.seconds + 1e-3))
    throw new RangeError(
      `an excerpt lasts ${LIMITS.shortest} to ${LIMITS.seconds} seconds, and “${name}” lasts ${seconds.toFixed(1)}`,
    );
  checkSize(name, samples);
}

/** `samples` counts those of all excerpts so far, which take four bytes each once they are read. */
function checkSize(name: string, samples: number): void {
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
  const [count, noun] = [trialsOf(setup), setup.kind === 'abx' ? 'trials' : 'rounds'];
  if (count && count < excerpts.length)
    throw new RangeError(
      `${excerpts.length} excerpts need at least as many ${noun}, and the test has ${count}`,
    );
  const conditions =
    setup.kind === 'abx' ? [setup.a, setup.b] : setup.kind === 'rating' ? setup.conditions : [];
  for (const condition of conditions) {
    const lacking =
      condition?.sound && excerpts.find(({ versions }) => !versions?.[Number(condition.sound) - 1]);
    if (lacking)
      throw new RangeError(`“${condition.name}” has no file for the excerpt “${lacking.name}”`);
  }
  const extras = checkExtras(manifest);
  const version = needsNewest(setup) || Object.keys(extras).length ? 2 : 1;
  return { version, title, instructions, setup, match, excerpts, ...extras };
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
  const files: Record<string, Uint8Array> = {};
  const excerpts: Manifest['excerpts'] = [];
  let samples = 0;
  for (const [n, excerpt] of study.excerpts.entries()) {
    const prints = [];
    for (const [version, clip] of [excerpt, ...(excerpt.versions ?? [])].entries()) {
      checkSize(clip.name, (samples += clip.channelData.length * clip.channelData[0].length));
      const wav = encodeWav(clip.channelData, { ...clip, depth: depthOf(clip) });
      files[pathOf(n, version)] = new Uint8Array(await wav.arrayBuffer());
      prints.push(await fingerprintOf(wav));
    }
    const [fingerprint, ...versions] = prints;
    excerpts.push({ name: excerpt.name, fingerprint, ...(versions.length && { versions }) });
  }
  const manifest = checkManifest({ ...study, version: 1, excerpts });
  files[MANIFEST] = new TextEncoder().encode(JSON.stringify(manifest, null, 2));
  const { zipSync } = await import('fflate');
  // Sound hardly shrinks.
  return new Blob([zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>], {
    type: 'application/octet-stream',
  });
}

/** Rejects with the cause, worded to follow the file's name. */
export async function readStudy(file: Blob): Promise<OpenedStudy> {
  if (file.size > LIMITS.bytes)
    throw new RangeError(
      `it has ${megabytes(file.size)}, and a study’s limit is ${megabytes(LIMITS.bytes)}`,
    );
  if (!(await looksLikeZip(file))) throw new Error('it is not a study file');
  const files = await unpack(file, LIMITS.bytes, LIMITS.entries);
  // It may have been zipped again with its folder.
  const top =
    [...files.keys()]
      .find((path) => `/${path}`.endsWith(`/${MANIFEST}`))
      ?.slice(0, -MANIFEST.length) ?? '';
  const text = files.get(top + MANIFEST);
  if (!text) throw new Error(`it is a ZIP archive with no ${MANIFEST} in it, and so not a study`);
  const manifest = checkManifest(Object(await readJson(text)) as Manifest);

  let samples = 0;
  async function read(n: number, version: number, fingerprint: string): Promise<Clip> {
    const what = `${version ? `version ${version} of ` : ''}excerpt ${n + 1}`;
    const wav = files.get(top + pathOf(n, version));
    if (!wav || (await fingerprintOf(wav)) !== fingerprint)
      throw new Error(`its ${what} is missing or has been changed`);
    // By its header, before any memory is spent on it.
    const header = await readWav(wav).catch(() => undefined);
    if (!header?.encoding) throw new Error(`its ${what} is not plain WAV`);
    const frames = header.encoding.framesIn(header.data.size);
    const duration = frames / header.sampleRate;
    checkExcerpt(what, duration, (samples += frames * header.channels));
    const sound = await readSound(wav, () => {});
    return {
      ...sound,
      name: manifest.excerpts[n].name,
      duration,
      overview: overviewOf(sound.channelData),
    };
  }
  const excerpts: Excerpt[] = [];
  for (const [n, { fingerprint, versions: prints = [] }] of manifest.excerpts.entries()) {
    const versions = [];
    for (const print of prints) versions.push(await read(n, versions.length + 1, print));
    excerpts.push({ ...(await read(n, 0, fingerprint)), versions });
  }
  const [id, sounds] = await Promise.all(
    [manifest, manifest.excerpts].map((part) => fingerprintOf(new Blob([JSON.stringify(part)]))),
  );
  return { ...manifest, id, sounds, excerpts };
}
