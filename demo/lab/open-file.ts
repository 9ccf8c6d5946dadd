import { getContext } from '../audio/context.js';
import { playFile } from '../audio/transport.js';
import { type AudioFile, audioFile } from '../files/audio-file.js';
import { looksLikeJson } from '../files/json.js';
import { followRate, giveWay } from '../state/chain.js';
import { notice } from '../state/notice.js';
import { looksLikeZip } from '../files/unpack.js';
import { takeStudy } from '../study/take-study.js';
import { importDesign } from './takeaway/import-design.js';
import { importPreset, looksLikePreset } from './takeaway/import-preset.js';

/** A sound, an exported design, an equaliser preset or a study, by its content. */
export async function openInLab(file: File, ...others: File[]): Promise<void> {
  // While the click or the drop still counts as one.
  getContext();
  if (await looksLikeJson(file)) await importDesign(file, `“${file.name}”`);
  else if (await looksLikeZip(file)) await takeStudy(file);
  else if (await looksLikePreset(file)) await importPreset(file, `“${file.name}”`);
  else await playFile(file);
  if (others.length) notice.value += ` The lab opens one file at a time, and took “${file.name}”.`;
}

/** An exported design or a preset. Whatever is not JSON is taken for a preset, to be refused as one. */
export async function openFilters(file: File): Promise<void> {
  await ((await looksLikeJson(file)) ? importDesign : importPreset)(file, `“${file.name}”`);
}

let followed: AudioFile | undefined;

/** Suits the chain to each new file, until the function that it returns is called. */
export function followFile(): () => void {
  // One that was opened on another page was meant for the filters as they are.
  const brought = audioFile.value;
  return audioFile.subscribe((file) => {
    if (!file || file === followed) return;
    followed = file;
    if (file !== brought) giveWay();
    followRate(file.sampleRate);
  });
}
