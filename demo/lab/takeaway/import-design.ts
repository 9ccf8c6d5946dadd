import type { AnySpec } from 'chebyshev-worklet';
import { audioFile } from '../../files/audio-file.js';
import { readJson } from '../../files/json.js';
import { followRate, openChain } from '../../state/chain.js';
import { messageOf, notice } from '../../state/notice.js';

interface Exported {
  version?: unknown;
  spec?: AnySpec;
  filters?: AnySpec[];
  gain?: number;
  sampleRate?: unknown;
}

/** Takes the `json` export in place of the chain. `name` is what a refusal calls it. */
export async function importDesign(contents: Blob, name: string): Promise<void> {
  try {
    const given = Object(await readJson(contents)) as Exported;
    const { version, spec, filters = spec && [spec], gain, sampleRate } = given;
    if ('answers' in given)
      throw new Error('it is a listening result, which opens under Pool results');
    if (!('sos' in given)) throw new Error('it is JSON, but not an exported design');
    if (version !== 1 && version !== 2 && version !== 3)
      throw new Error(`it is of version ${JSON.stringify(version)}, and this page reads 1 to 3`);
    if (!Array.isArray(filters))
      throw new Error(
        'it has coefficients only, and the lab needs the options that they were designed from',
      );
    openChain(filters, gain, typeof sampleRate === 'number' ? sampleRate : undefined);
    if (audioFile.value) followRate(audioFile.value.sampleRate);
    notice.value = `${name} is open. Undo brings back the filters from before.`;
  } catch (error) {
    notice.value = `${name} cannot be opened: ${messageOf(error)}`;
  }
}
