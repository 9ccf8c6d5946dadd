import builds from 'virtual:kernel-wasm';
import { createJsKernel } from './js-kernel.js';
import type { Kernel, KernelName } from './kernel.js';
import { AUDIO, CHUNK, HEAP, MAX_CHANNELS, ONES, PAGE_BYTES, PARAM } from './layout.js';

/** Blocks come in powers of two, from one cache line up. This is the power that holds `size`. */
const classOf = (size: number): number => 32 - Math.clz32(Math.max(size, 8) - 1);

/** A kernel, views of its memory, and the blocks that are given out in it. Audio thread. */
export class Workspace {
  readonly name: KernelName;
  readonly kernel: Kernel;
  /** Growing the memory replaces the views, so none may be held across `allocate`. */
  space!: Float64Array;
  /** `AUDIO`, one view a channel. */
  audio!: Float32Array[];
  /** `PARAM`. */
  param!: Float32Array;
  /** Where the memory that has never been given out begins. */
  private top = HEAP;
  /** For each class, the first free block or 0. A free block begins with the address of the next. */
  private readonly freeBlocks = new Int32Array(32);

  constructor(name: KernelName, kernel: Kernel) {
    this.name = name;
    this.kernel = kernel;
    this.view();
    this.space.fill(1, ONES, ONES + CHUNK);
  }

  /** A block of `size` zeros. It makes no garbage, unless the memory has to grow. */
  allocate(size: number): number {
    const sizeClass = classOf(size);
    let at = this.freeBlocks[sizeClass];
    if (at) this.freeBlocks[sizeClass] = this.space[at];
    else {
      at = this.top;
      this.top += 1 << sizeClass;
      while (this.top > this.space.length) this.double();
    }
    this.space.fill(0, at, at + size);
    return at;
  }

  free(at: number, size: number): void {
    const sizeClass = classOf(size);
    this.space[at] = this.freeBlocks[sizeClass];
    this.freeBlocks[sizeClass] = at;
  }

  private double(): void {
    this.kernel.memory.grow(this.space.byteLength / PAGE_BYTES);
    this.view();
  }

  private view(): void {
    const { buffer } = this.kernel.memory;
    this.space = new Float64Array(buffer);
    this.param = new Float32Array(buffer, PARAM * 8, CHUNK);
    this.audio = Array.from(
      { length: MAX_CHANNELS },
      (_, c) => new Float32Array(buffer, AUDIO * 8 + c * CHUNK * 4, CHUNK),
    );
  }
}

const fromHex = (text: string): Uint8Array<ArrayBuffer> =>
  new Uint8Array(text.length / 2).map((_, n) => parseInt(text.slice(2 * n, 2 * n + 2), 16));

function instantiate(): Kernel | undefined {
  for (const build of builds)
    try {
      const module = new WebAssembly.Module(fromHex(build));
      return new WebAssembly.Instance(module).exports as unknown as Kernel;
    } catch {
      // The engine lacks this build's instructions, or a content policy forbids WebAssembly.
    }
  return undefined;
}

function open(name: KernelName): Workspace {
  const kernel = name === 'js' ? createJsKernel() : instantiate();
  return kernel ? new Workspace(name, kernel) : getWorkspace('js');
}

// One of each kind for the whole worklet scope: Chromium has room for only about 124 memories.
const opened: Partial<Record<KernelName, Workspace>> = {};

export const getWorkspace = (name: KernelName = 'wasm'): Workspace => (opened[name] ??= open(name));
