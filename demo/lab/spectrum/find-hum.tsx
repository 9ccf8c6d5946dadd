import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { analyse, type Stretch } from '../../analysis/analyse.js';
import { SHORTEST } from '../../analysis/steady-tones.js';
import { edits, replaceFound, roomBeside } from '../../state/chain.js';
import { notice, report } from '../../state/notice.js';
import { cureFor } from './cure.js';
import { stretch } from './stretch.js';

const progress = signal<number>();

async function findHum(measured: Stretch): Promise<void> {
  const { sound, span = [0, sound.channelData[0].length / sound.sampleRate] } = measured;
  if (span[1] - span[0] < SHORTEST) {
    notice.value = `It takes ${SHORTEST} seconds to tell hum from a note, and the ${measured.span ? 'loop' : 'file'} has ${(span[1] - span[0]).toFixed(1)}.`;
    return;
  }
  progress.value = 0;
  try {
    const findings = await analyse('hum', measured, {
      onProgress: (share) => (progress.value = share),
    });
    if (!findings || stretch.value?.sound !== sound) return;
    const { items, words } = cureFor(findings, roomBeside());
    edits.settle();
    if (items.length) replaceFound(items);
    edits.settle();
    notice.value = words;
  } catch (error) {
    report(error);
  } finally {
    progress.value = undefined;
  }
}

export function FindHum(): JSX.Element | null {
  const measured = stretch.value;
  if (!measured) return null;
  return (
    <>
      {progress.value !== undefined && (
        <progress aria-label="Looking for hum" value={progress.value} />
      )}
      <button
        class="primary"
        disabled={progress.value !== undefined}
        onClick={() => findHum(measured)}
      >
        Find hum
      </button>
    </>
  );
}
