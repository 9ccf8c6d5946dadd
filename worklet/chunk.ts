import type { Workspace } from './kernel/workspace.js';

/** The stretch of a block that is being filtered. A processor has one, and its paths fill it in. */
export class Chunk {
  readonly workspace: Workspace;
  /** Whether channels are unrelated, rather than speakers. */
  readonly discrete: boolean;
  /** A state below this counts as silence. */
  readonly silent: number;
  params: Record<string, Float32Array> = {};
  /** The block's length, or 0 until one with channels has shown it. */
  length = 0;
  /** The block's first frame on the context's clock. It is kept only once a change has been timed. */
  clock = -Infinity;
  /** Where in the block it starts, and its size. */
  start = 0;
  frames = 0;
  channels = 0;

  constructor(workspace: Workspace, discrete: boolean, silent: number) {
    this.workspace = workspace;
    this.discrete = discrete;
    this.silent = silent;
  }
}
