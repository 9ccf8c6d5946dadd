import { importEqualizer } from 'chebyshev-worklet';
import { openChain } from '../../state/chain.js';
import { messageOf, notice } from '../../state/notice.js';

const COMMAND = /(^|[\r\n])[\s"]*(preamp|filter\s*\d*|graphiceq)\s*:/i;

export const isPresetText = (text: string): boolean => COMMAND.test(text);

/** By its start, in any encoding that `importEqualizer` reads. Sound has control characters from its first bytes on. */
export async function looksLikePreset(file: Blob): Promise<boolean> {
  const bytes = new Uint8Array(
    await file
      .slice(0, 65536)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0)),
  );
  const isText = !bytes.subarray(0, 256).some((byte) => byte > 0 && byte < 9);
  return (
    isText && isPresetText(String.fromCharCode(...bytes.filter((byte) => byte > 0 && byte < 128)))
  );
}

/** Takes an equaliser preset in place of the chain. `name` is what a message calls it. */
export async function importPreset(contents: Blob, name: string): Promise<void> {
  try {
    if (contents.size > 1e6)
      throw new Error(
        `it has ${Math.ceil(contents.size / 1e6)} MB, and the limit for a preset is 1`,
      );
    const warnings: string[] = [];
    const { filters, gain } = importEqualizer(await contents.arrayBuffer(), {
      onWarning: (warning) => warnings.push(messageOf(`L${warning.slice(1)}`)),
    });
    openChain(filters, gain);
    notice.value = [
      `${name} is open.`,
      ...warnings,
      'Undo brings back the filters from before.',
    ].join(' ');
  } catch (error) {
    notice.value = `${name} cannot be opened: ${messageOf(error)}`;
  }
}
