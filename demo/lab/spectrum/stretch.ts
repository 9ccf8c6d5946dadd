// The part of the open file that is measured, and its average spectrum.
import { computed, effect, signal } from '@preact/signals';
import { analyse, type Stretch } from '../../analysis/analyse.js';
import type { Results } from '../../analysis/analyse.worker.js';
import { looping, loopRegion } from '../../audio/file-player.js';
import { audioFile } from '../../files/audio-file.js';
import { report } from '../../state/notice.js';

const span = computed(() => (looping.value ? loopRegion.value : undefined));

/** The file, or its loop. */
export const stretch = computed(
  (): Stretch | undefined => audioFile.value && { sound: audioFile.value, span: span.value },
);

export const average = signal<Results['spectrum']>();
/** How far it has come, while it is being worked out. */
export const averaging = signal<number>();

let measured: Stretch | undefined;

/** Keeps `average` up to date, until the function that it returns is called. */
export const followStretch = (): (() => void) =>
  effect(() => {
    const wanted = stretch.value;
    if (!wanted || wanted === measured) return undefined;
    const stop = new AbortController();
    average.value = measured = undefined;
    averaging.value = 0;
    analyse('spectrum', wanted, {
      signal: stop.signal,
      onProgress: (share) => (averaging.value = share),
    })
      .then((result) => {
        if (result) [average.value, measured] = [result, wanted];
      }, report)
      .finally(() => stop.signal.aborted || (averaging.value = undefined));
    return () => stop.abort();
  });
