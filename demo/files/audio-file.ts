import { signal } from '@preact/signals';
import { messageOf, notice } from '../state/notice.js';
import type { Opened } from './read/open.worker.js';
import { offerDecoding } from './read/page-decoder.js';
import type { Sound } from './read/sound.js';
import { runJob, type Watch } from './worker-job.js';

/** A sound that can be played and drawn. */
export interface Clip extends Sound {
  name: string;
  /** In seconds. */
  duration: number;
  overview: Float32Array;
}

export interface AudioFile extends Clip {
  size: number;
  fingerprint: string;
}

/** The page's file. */
export const audioFile = signal<AudioFile>();
/** A file that is being read. */
export const reading = signal<{ name: string; progress: number; cancel(): void }>();

/** Rejects with the cause, worded to follow the file's name. After an abort the result is `undefined`. */
export async function readAudioFile(
  file: File,
  watch: Watch = {},
): Promise<(AudioFile & Opened) | undefined> {
  const worker = new Worker(new URL('./read/open.worker.ts', import.meta.url), { type: 'module' });
  const port = offerDecoding();
  const opened = await runJob<Opened>(worker, [file, port], watch, [port]);
  const { name, size } = file;
  return (
    opened && { ...opened, name, size, duration: opened.channelData[0].length / opened.sampleRate }
  );
}

/** Reads a file in place of any other that is being read, and shows the progress or the refusal. */
export async function readShown(file: File): Promise<AudioFile | undefined> {
  reading.value?.cancel();
  const { name } = file;
  const stop = new AbortController();
  const cancel = (): void => stop.abort();
  const onProgress = (progress: number): unknown => (reading.value = { name, progress, cancel });
  onProgress(0);
  try {
    const opened = await readAudioFile(file, { onProgress, signal: stop.signal });
    if (opened)
      notice.value = [
        opened.missing && `“${name}” is not whole: ${opened.missing}.`,
        opened.mended && `${opened.mended} damaged samples in “${name}” were silenced.`,
      ]
        .filter(Boolean)
        .join(' ');
    return opened;
  } catch (error) {
    notice.value = `“${name}” cannot be opened: ${messageOf(error)}`;
    return undefined;
  } finally {
    if (reading.value?.cancel === cancel) reading.value = undefined;
  }
}

/** Makes it the page's file, and says whether it did. A file that cannot be read leaves the old one. */
export async function openAudioFile(file: File): Promise<boolean> {
  const opened = await readShown(file);
  if (opened) audioFile.value = opened;
  return !!opened;
}
