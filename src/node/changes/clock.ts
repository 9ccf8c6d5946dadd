import { checkNumber } from '../../check.js';

/** What changes need of a context. */
export interface Clock {
  readonly sampleRate: number;
  readonly currentTime: number;
}

/** The first frame at or after a time, as for AudioParams. A time worked out from a frame gives that frame. */
export const frameAt = (time: number, { sampleRate }: Clock): number =>
  Math.ceil(checkNumber('time', time, 'a finite number of seconds') * sampleRate - 1e-4);
