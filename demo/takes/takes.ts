// The takes that this browser has. None is dropped but by its Delete button.
import { signal } from '@preact/signals';
import type { AudioFile } from '../files/audio-file.js';
import { fingerprintOf } from '../files/fingerprint.js';
import { overviewOf } from '../files/overview.js';
import { Collector } from '../files/read/collector.js';
import { save } from '../files/save.js';
import { encodeWav } from '../files/wav.js';
import { notice } from '../state/notice.js';
import { deleteTake, listTakes, putTake, readParts, type StoredTake } from './store.js';

export interface Take extends StoredTake {
  /** The sound of a take that the browser would not store whole, and which only this page has. */
  unstored?: AudioFile;
}

/** Newest first. */
export const takes = signal<Take[]>([]);
const takesByFile = new WeakMap<AudioFile, Take>();
/** How many recordings are running whose sound is not being stored. */
let exposed = 0;

export const takeOf = (file: AudioFile | undefined): Take | undefined =>
  file && takesByFile.get(file);

function enter(take: Take): void {
  takes.value = [take, ...takes.value.filter(({ id }) => id !== take.id)].sort(
    (a, b) => b.id - a.id,
  );
}

/** As it would be saved with no filter, so that a link to a test knows the saved file. */
const wavOf = ({ channelData, sampleRate }: Pick<AudioFile, 'channelData' | 'sampleRate'>): Blob =>
  encodeWav(channelData, { sampleRate, depth: 32 });

async function toFile(take: Take, sound: Collector): Promise<AudioFile> {
  const { name, sampleRate } = take;
  const [left, right] = sound.join();
  const channelData = left.every((x, n) => x === right[n]) ? [left] : [left, right];
  const wav = wavOf({ channelData, sampleRate });
  const file = {
    ...{
      name,
      size: wav.size,
      duration: left.length / sampleRate,
      channelData,
      sampleRate,
      layout: 0,
    },
    ...{ overview: overviewOf(channelData), fingerprint: await fingerprintOf(wav) },
  };
  takesByFile.set(file, take);
  return file;
}

function nameFor(date: Date): string {
  const local = new Date(+date - 60_000 * date.getTimezoneOffset()).toISOString();
  return `recording-${local.slice(0, 19).replace(/\D/g, '-')}.wav`;
}

/** A take while it is being recorded. */
export class NewTake {
  private take: StoredTake;
  private readonly sound: Collector;
  /** The storing of the last part. */
  private storing: Promise<unknown> = Promise.resolve();
  /** Why the browser has stopped storing it, if it has. */
  trouble = '';

  constructor(source: string, sampleRate: number) {
    const now = new Date();
    this.take = { version: 1, id: +now, name: nameFor(now), sampleRate, frames: 0, source };
    this.sound = new Collector(2, sampleRate);
  }

  get seconds(): number {
    return this.take.frames / this.take.sampleRate;
  }

  add([left, right]: Float32Array[]): void {
    this.sound.add([left, right]);
    const take = (this.take = { ...this.take, frames: this.sound.length });
    const part = left.every((x, n) => x === right[n]) ? [left] : [left, right];
    // One after another, so that what is stored never has a hole.
    this.storing = this.storing
      .then(() => this.trouble || putTake(take, part))
      .catch((error) => this.giveUp(error));
  }

  /** Lists the take, and gives its sound. */
  async finish(): Promise<AudioFile | undefined> {
    if (!this.take.frames) return undefined;
    const file = await toFile(this.take, this.sound);
    await this.storing;
    enter(this.trouble ? { ...this.take, unstored: file } : this.take);
    if (this.trouble) exposed--;
    return file;
  }

  private giveUp(error: Error | null): void {
    const cause =
      error?.name === 'QuotaExceededError'
        ? 'The browser’s storage is full'
        : 'The browser does not allow storage';
    notice.value =
      this.trouble = `${cause}, so this take is kept only in the page. Save it under Takes before you leave.`;
    exposed++;
  }
}

export async function fileOf(take: Take): Promise<AudioFile> {
  if (take.unstored) return take.unstored;
  if (take.version !== 1)
    throw new Error(`“${take.name}” is of version ${take.version}, and this page reads 1`);
  const sound = new Collector(2, take.sampleRate);
  for (const [left, right = left] of await readParts(take.id)) sound.add([left, right]);
  if (!sound.length) throw new Error(`“${take.name}” is no longer stored`);
  return toFile(take, sound);
}

export async function saveTake(take: Take): Promise<void> {
  save(take.name, wavOf(await fileOf(take)));
  enter({ ...take, saved: true });
  // The file is saved whether or not this note of it can be.
  if (!take.unstored) await putTake({ ...take, saved: true }).catch(() => {});
}

export async function removeTake(take: Take): Promise<void> {
  await deleteTake(take.id).catch((error) => take.unstored ?? Promise.reject(error));
  takes.value = takes.value.filter(({ id }) => id !== take.id);
}

/** Lists what earlier visits left, and from now on asks before the page is left with a take that only it has. */
export async function restoreTakes(): Promise<void> {
  addEventListener('beforeunload', (event) => {
    if (exposed || takes.value.some(({ unstored, saved }) => unstored && !saved))
      event.preventDefault();
  });
  // Where storage is forbidden there are none, and recording says so.
  for (const take of await listTakes().catch(() => [])) enter(take);
}
