import { fileURLToPath } from 'node:url';
import type { UserConfig } from 'vite';
import { defineConfig } from 'vitest/config';
import { completeNotices } from './scripts/notices-plugin.js';
import { completePackage } from './scripts/package-plugin.js';
import { checks, worklet } from './scripts/worklet-plugin.js';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

const entries = {
  index: path('src/index.ts'),
  tone: path('src/tone/index.ts'),
  standardized: path('src/standardized/index.ts'),
  listening: path('src/listening/index.ts'),
};

// The demo and the tests import the package by name, and get its source.
const alias = Object.entries(entries).map(([name, replacement]) => ({
  find: new RegExp(`^chebyshev-worklet${name === 'index' ? '' : `/${name}`}$`),
  replacement,
}));

const demo: UserConfig = {
  root: path('demo'),
  base: './',
  plugins: [worklet(), completeNotices()],
  resolve: {
    alias: [...alias, { find: /^codec-parser$/, replacement: path('scripts/no-codec-parser.js') }],
  },
  worker: { format: 'es', plugins: () => [worklet()], rolldownOptions: { checks } },
  build: {
    outDir: path('dist-demo'),
    emptyOutDir: true,
    rolldownOptions: { checks },
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
  },
};

const library: UserConfig = {
  plugins: [worklet({ emit: true }), completePackage(), completeNotices()],
  resolve: { alias },
  build: {
    target: 'es2022',
    minify: false,
    lib: { entry: entries },
    // The FFT library is CommonJS. Bundling it lets the package load in a plain module script.
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      checks,
      external: ['tone', 'standardized-audio-context'],
      optimization: { inlineConst: false },
      // One file a module, so that any bundler drops what an app does not use.
      output: (['es', 'cjs'] as const).map((format) => ({
        format,
        preserveModules: true,
        exports: 'named',
        entryFileNames: ({ name }) =>
          `${format === 'cjs' ? 'cjs/' : ''}${name.replace('node_modules', 'vendor').replace(/[^\w/.-]/g, '-')}.js`,
      })),
    },
  },
  test: {
    globalSetup: 'test/support/setup.js',
    include: ['test/**/*.test.js'],
    // Real-time audio tests need the processor to themselves.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
};

/** The tests that need no browser and no build. */
const quick: UserConfig = {
  ...library,
  test: {
    include: [
      'test/{analog,analysis,design,equalizer,export,files,listening,offline,state}/*.test.js',
      'test/released/library.test.js',
      'test/docs/links.test.js',
    ],
    isolate: false,
    testTimeout: 60_000,
  },
};

export default defineConfig(({ mode }) => ({ demo, quick })[mode] ?? library);
