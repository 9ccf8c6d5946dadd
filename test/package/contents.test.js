import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build as esbuild } from 'esbuild';
import { publint } from 'publint';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { useConsumer } from '../support/consumer.js';
import { run } from '../support/programs.js';

const app = useConsumer();

test('it installs nothing else, and designs in plain Node', () => {
  expect(readdirSync(app.path('node_modules')).filter((name) => name[0] !== '.')).toEqual([
    'chebyshev-worklet',
  ]);
  app.write({
    'design.js': `
      import { designFilter } from 'chebyshev-worklet';
      import 'chebyshev-worklet/listening';
      console.log(designFilter({ order: 2, frequency: 1000, sampleRate: 48000 }).sos[0][4]);`,
  });
  const a1 = Number(run(process.execPath, [app.path('design.js')]));
  expect(a1).toBeCloseTo(-1.8487544456429137, 13);
});

test('publint has nothing to say', async () => {
  const tarball = Uint8Array.from(readFileSync(app.tarball)).buffer;
  expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
});

const BUNDLERS = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: 'esm', write: false };
    return (await esbuild({ entryPoints: [entry], ...options })).outputFiles[0].text;
  },
  async vite(input) {
    const { output } = await build({
      ...{ root: app.path(), configFile: false, logLevel: 'error' },
      build: { write: false, rolldownOptions: { input } },
    });
    return output.map(({ code, source }) => code ?? source).join('');
  },
};

function bundle(bundler, name) {
  app.write({ 'one.js': `import { ${name} } from 'chebyshev-worklet'; globalThis.f = ${name};` });
  return BUNDLERS[bundler](app.path('one.js'));
}

test.each(Object.keys(BUNDLERS))('%s leaves out what an app does not use', async (bundler) => {
  const node = await bundle(bundler, 'createChebyshevNode');
  expect(gzipSync(node).length).toBeLessThanOrEqual(30_000);
  expect(node).toContain('registerProcessor');
  expect(node).not.toMatch(
    /ToneAudioNode|CamillaDSP|netlist|FFT size|underruns|pieceSize|GraphicEQ/,
  );
  expect(await bundle(bundler, 'designFilter')).not.toContain('registerProcessor');
});
