import type { Loan } from './loans.js';

/**
 * Params that stand still, and the values at which they do. This is all that a still block has to look
 * at, so it is one flat loop. Audio thread; it allocates only to hold more than it has before.
 */
export class HeldParams {
  /** The first `count` of each count. A source is the name of a table's param, or a chain's loan. */
  private readonly sources: (string | Loan)[] = [];
  private readonly values: number[] = [];
  private count = 0;

  add(source: string | Loan, values: Float32Array, at: number): void {
    this.sources[this.count] = source;
    this.values[this.count++] = values[at];
  }

  clear(): void {
    this.count = 0;
  }

  /** Whether all stand where they stood, for the whole block. */
  hold(params: Record<string, Float32Array>): boolean {
    for (let n = 0; n < this.count; n++) {
      const source = this.sources[n];
      const values = typeof source === 'string' ? params[source] : (source.values as Float32Array);
      const held = this.values[n];
      // A connected signal fills the whole array, even when it holds one value.
      for (let frame = values.length - 1; frame >= 0; frame--)
        if (values[frame] !== held) return false;
    }
    return true;
  }
}
