// Builds the worklet from source: AssemblyScript to WebAssembly, then the processor to one script.
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { build, type Plugin, type Rolldown } from 'vite';
import { FIRST_PAGES } from '../worklet/kernel/layout.js';

const WORKLET = fileURLToPath(new URL('../worklet/', import.meta.url));

/** Compiling the kernel is most of any build, which the bundler need not report. */
export const checks = { bundlerTimings: false };

/** With relaxed SIMD a multiply-add is one instruction, but not every engine has that. */
export async function compileKernel(features: 'simd' | 'simd,relaxed-simd'): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(
    [
      ...['kernel/assembly/index.ts', '--baseDir', WORKLET, '--outFile', 'kernel.wasm'],
      ...['-O3', '--enable', features, '--runtime', 'stub', '--noAssert'],
      ...['--initialMemory', String(FIRST_PAGES)],
    ],
    { writeFile: (_name, contents) => void (binary = contents as Uint8Array) },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return binary;
}

/** Modules whose default export is worked out at build time. */
const virtualModules = (values: Record<string, () => Promise<unknown>>): Plugin => ({
  name: Object.keys(values).join(),
  resolveId: (id) => (id in values ? `\0${id}` : undefined),
  load: async (id) =>
    id[0] === '\0' && id.slice(1) in values
      ? `export default ${JSON.stringify(await values[id.slice(1)]())}`
      : undefined,
});

let builds: Promise<string[]> | undefined;

/** Best first. In hex, since worklets have no `atob`, and base64 gzips badly. */
async function compileBuilds(): Promise<string[]> {
  const binaries = [await compileKernel('simd,relaxed-simd'), await compileKernel('simd')];
  return binaries.map((binary) => Buffer.from(binary).toString('hex'));
}

async function bundle(entry: string): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [
      virtualModules({ 'virtual:kernel-wasm': () => (builds ??= compileBuilds()) }),
      // Registering is a side effect, whatever package.json says of the package's own modules.
      {
        name: 'side-effects',
        transform: (code, id) =>
          id.includes('register-') ? { code, moduleSideEffects: true } : null,
      },
    ],
    build: {
      write: false,
      rolldownOptions: { checks },
      target: 'es2022',
      lib: { entry: WORKLET + entry, formats: ['iife'], name: 'processor' },
    },
  })) as Rolldown.RolldownOutput[];
  return output[0].code;
}

/** Provides the processors as strings, and with `emit` also writes `processor.js`. */
export function worklet({ emit = false } = {}): Plugin {
  return {
    ...virtualModules({
      'virtual:processor-source': () => bundle('register-tables.ts'),
      'virtual:capture-source': () => bundle('register-capture.ts'),
      'virtual:playback-source': () => bundle('register-playback.ts'),
    }),
    async generateBundle({ format }) {
      if (emit && format === 'es')
        this.emitFile({
          type: 'asset',
          fileName: 'processor.js',
          source: await bundle('processor.ts'),
        });
    },
  };
}
