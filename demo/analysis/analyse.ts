import type { SosRow } from 'chebyshev-worklet';
import type { Sound } from '../files/read/sound.js';
import { runJob, type Watch } from '../files/worker-job.js';
import type { Job, Results } from './analyse.worker.js';
import { offer } from './source.js';

/** A sound, or the part of it from one time to another. */
export interface Stretch {
  sound: Sound;
  span?: [number, number];
}

/** In a worker. After an abort the result is `undefined`. */
export function analyse<Task extends keyof Results>(
  task: Task,
  { sound, span }: Stretch,
  watch: Watch,
  sos?: SosRow[],
): Promise<Results[Task] | undefined> {
  const worker = new Worker(new URL('./analyse.worker.ts', import.meta.url), { type: 'module' });
  const link = offer(sound, span);
  return runJob(worker, { task, link, sos } satisfies Job, watch, [link.port]);
}
