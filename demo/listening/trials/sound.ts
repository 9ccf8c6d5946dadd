// What a test listens to.
import { createLevel, getContext } from '../../audio/context.js';
import { loadMusic } from '../../audio/load-music.js';
import { microphone } from '../../audio/microphone.js';
import { audioFile, type Clip } from '../../files/audio-file.js';
import { channelsOf } from '../../files/buffers.js';
import { overviewOf } from '../../files/overview.js';
import { SOURCE_NAMES, type SourceKind } from '../../state/plan.js';

/** With the processed versions that conditions can name. The `sound` of the first is '1'. */
export type Excerpt = Clip & { versions?: Clip[] };

export type Sound = Excerpt | { name: string; live: AudioNode; close(): void };

let speakers: AudioNode | undefined;

/** Where a test's sound goes. No meter or plot looks at it. */
export function getSpeakers(): AudioNode {
  if (!speakers) (speakers = createLevel(0)).connect(getContext().destination);
  return speakers;
}

/** Call it from a click. */
export async function openSound(kind: SourceKind, onUnplugged: () => void): Promise<Sound> {
  const context = getContext();
  const name = SOURCE_NAMES[kind];
  if (kind === 'music') {
    const buffer = await loadMusic();
    const { sampleRate, duration } = buffer;
    // Copies, since Firefox empties a buffer's arrays when it plays.
    const channelData = channelsOf(buffer).map((samples) => samples.slice());
    return {
      name,
      channelData,
      sampleRate,
      duration,
      layout: 0,
      overview: overviewOf(channelData),
    };
  }
  if (kind === 'file') {
    if (!audioFile.value) throw new Error('Open a file first.');
    return audioFile.value;
  }
  const voice = await microphone(context);
  voice.start?.(onUnplugged);
  return { name, live: voice.output, close: voice.stop };
}
