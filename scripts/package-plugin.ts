// What the package holds beside its ES modules and its CommonJS: the classic script, and the files
// that let both kinds of module find the processor.
import { copyFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Plugin } from 'vite';

const DIST = fileURLToPath(new URL('../dist/', import.meta.url));

// The Tone classes extend Tone's, so they are made when first read. Either script may come first.
const GLOBAL = `
import * as main from './index.js';
import * as listening from './listening.js';
const api = (globalThis.ChebyshevWorklet = { ...main, ...listening });
for (const name of ['ChebyshevFilter', 'ChebyshevSplit', 'ChebyshevEQ3', 'ChebyshevMonoSynth'])
  Object.defineProperty(api, name, { get: () => globalThis.Tone && require('./tone.js')[name] });`;

const buildGlobal = (): Promise<unknown> =>
  build({
    stdin: { contents: GLOBAL, resolveDir: DIST },
    outfile: `${DIST}chebyshev-worklet.global.js`,
    ...{ bundle: true, minify: true, format: 'iife', target: 'es2022' },
    banner: { js: '/*! chebyshev-worklet, with fft.js. MIT: see THIRD-PARTY-LICENSES.md. */' },
    plugins: [
      {
        name: 'global-tone',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^tone$/ }, ({ path }) => ({ path, namespace: 'global' }));
          onLoad({ filter: /./, namespace: 'global' }, () => ({
            contents: 'module.exports = globalThis.Tone',
          }));
        },
      },
    ],
  });

export const completePackage = (): Plugin => ({
  name: 'complete-package',
  apply: 'build',
  async closeBundle() {
    writeFileSync(`${DIST}cjs/package.json`, '{ "type": "commonjs", "sideEffects": false }\n');
    copyFileSync(`${DIST}processor.js`, `${DIST}cjs/processor.js`);
    for (const folder of ['', 'cjs/'])
      writeFileSync(`${DIST}${folder}processor.d.ts`, 'export {};\n');
    await buildGlobal();
  },
});
