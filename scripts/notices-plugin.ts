// Completes a build's list of licences. Some packages ship no text, and Vite cannot see into WebAssembly.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const notice = (name: string): string =>
  readFileSync(new URL(`notices/${name}.txt`, import.meta.url), 'utf8').trim();

/** The notice of each package that has no file for it. */
const MISSING: Record<string, string> = {
  'fft.js': 'fft.js',
  'opus-decoder': 'wasm-audio-decoders',
  '@wasm-audio-decoders/common': 'wasm-audio-decoders',
  '@wasm-audio-decoders/ogg-vorbis': 'wasm-audio-decoders',
};
/** What a package has compiled in. All are Xiph's. */
const COMPILED: Record<string, string[]> = {
  '@wasm-audio-decoders/ogg-vorbis': ['libogg', 'libvorbis'],
  'opus-decoder': ['libopus'],
};

function completed(entry: string): string {
  const name = entry.split(' ')[1];
  if (!MISSING[name] || entry.trim().includes('\n')) return entry;
  const compiled = (COMPILED[name] ?? []).map(
    (part) => `## ${part} (BSD-3-Clause)\n\n${notice(part)}`,
  );
  return [entry.trim(), notice(MISSING[name]), ...compiled, ''].join('\n\n');
}

export const completeNotices = (): Plugin => ({
  name: 'complete-notices',
  apply: 'build',
  writeBundle({ dir }) {
    const path = `${dir}/THIRD-PARTY-LICENSES.md`;
    writeFileSync(
      path,
      readFileSync(path, 'utf8')
        .split(/^(?=## )/m)
        .map(completed)
        .join(''),
    );
  },
});
