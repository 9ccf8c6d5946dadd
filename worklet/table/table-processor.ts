import { BaseProcessor } from '../base-processor.js';
import { Chunk } from '../chunk.js';
import { type Loans, loansByChain } from '../params/loans.js';
import type { Command, TableOptions } from '../protocol.js';
import { Path } from './path.js';

/** A filter with no input rests once its state is 400 dB down. A node that is to end waits for 180 dB. */
const SILENT = 1e-20;
const SILENT_ONCE = 1e-9;

/** Runs a table of paths. Every filter node is one of these. */
export class TableProcessor extends BaseProcessor {
  private paths: Path[];
  private readonly chunk: Chunk;
  /** A node that is made `once` is `waiting` for its source, and then `playing` it. */
  private life: 'lasting' | 'waiting' | 'playing';
  /** Reading the clock is slow, so that begins with the first timed change. */
  private keepsTime = false;
  private readonly key: string | undefined;
  /** Those that have been offered to a chain's filters, and are yet to be taken up. */
  private readonly loans: Loans | undefined;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    const { paths, command, kernel, discrete, once, key } = processorOptions as TableOptions;
    super(kernel);
    this.life = once ? 'waiting' : 'lasting';
    this.chunk = new Chunk(this.workspace, discrete, once ? SILENT_ONCE : SILENT);
    this.key = key;
    if (key) loansByChain.set(key, (this.loans = new Map()));
    this.paths = paths.map((entries) => {
      const path = new Path(this.workspace);
      path.series.setFilters(entries);
      return path;
    });
    if (command) this.obey(command);
  }

  protected obey({ series: entries, changes = [], stepped = [], reset }: Command): void {
    if (entries) this.paths[0].series.setFilters(entries);
    this.keepsTime ||= changes.some(({ kind }) => kind === 'timed');
    for (const { series } of this.paths)
      for (const filter of series.filters) {
        const own = changes.filter(({ id }) => id === filter.id);
        if (own.length || reset) series.ungroup();
        for (const change of own) filter.receive(change);
        if (stepped.includes(filter.id)) filter.confirm();
        if (reset) filter.reset();
      }
    if (entries) this.paths[0].series.changeInStep();
  }

  protected end(): void {
    for (const { series } of this.paths) series.release();
    this.paths = [];
    if (this.key) loansByChain.delete(this.key);
    super.end();
  }

  process(
    inputs: Float32Array[][],
    outputs: Float32Array[][],
    params: Record<string, Float32Array>,
  ): boolean {
    const { paths, chunk } = this;
    chunk.params = params;
    if (!chunk.length) chunk.length = lengthOf(inputs) || lengthOf(outputs);
    // Chromium's clock can lag a block while the graph is being changed.
    if (this.keepsTime) chunk.clock = Math.max(currentFrame, chunk.clock + chunk.length);
    if (this.loans?.size && this.alive) this.takeUp(this.loans);
    for (let n = 0; n < paths.length; n++)
      paths[n].process(inputs[inputs.length > 1 ? n : 0], outputs[n], chunk);
    if (this.life !== 'lasting' && this.alive) this.watchSource(inputs[0]);
    return this.alive;
  }

  /** A loan waits until its lender has run, and its filter has come. */
  private takeUp(loans: Loans): void {
    const { series } = this.paths[0];
    for (let n = 0; n < series.filters.length; n++) {
      const filter = series.filters[n];
      const loan = loans.get(filter.id);
      if (!loan?.values) continue;
      series.ungroup();
      filter.borrow(loan, this.chunk);
      loans.delete(filter.id);
    }
  }

  /** Silence from a source that is still there has channels. Only one that has gone leaves none. */
  private watchSource(input: Float32Array[]): void {
    if (input.length) this.life = 'playing';
    else if (this.life === 'playing' && this.paths.every(isResting)) this.end();
  }
}

const isResting = ({ series }: Path): boolean => series.resting;

/** The frames in a block, or 0 if nothing that has channels shows it. */
function lengthOf(buses: Float32Array[][]): number {
  for (let n = 0; n < buses.length; n++) if (buses[n].length) return buses[n][0].length;
  return 0;
}
