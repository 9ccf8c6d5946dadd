// Reads a file off the main thread.
import { fingerprintOf } from '../fingerprint.js';
import { overviewOf } from '../overview.js';
import { serve } from '../worker-job.js';
import { usePage } from './page-decoder.js';
import { readSound } from './read-sound.js';
import type { Sound } from './sound.js';

export interface Opened extends Sound {
  fingerprint: string;
  overview: Float32Array;
  /** How many samples were not numbers, which a float file can hold, and have been silenced. */
  mended: number;
  /** What of the file is not in the sound, if anything is. */
  missing?: string;
}

function mend(channels: Float32Array[]): number {
  let count = 0;
  for (const samples of channels)
    for (let n = 0; n < samples.length; n++)
      if (samples[n] - samples[n] !== 0) [samples[n], count] = [0, count + 1];
  return count;
}

serve<[Blob, MessagePort], Opened>(async ([file, page], onProgress) => {
  usePage(page);
  const [sound, fingerprint] = await Promise.all([
    readSound(file, (share) => onProgress(0.95 * share)),
    fingerprintOf(file),
  ]);
  const mended = mend(sound.channelData);
  const overview = overviewOf(sound.channelData);
  const opened = { ...sound, mended, overview, fingerprint };
  return [opened, sound.channelData.map(({ buffer }) => buffer)];
});
