import type { Chunk } from '../chunk.js';
import { LiveFilter } from '../filter/live-filter.js';
import { StillRun } from '../filter/still-run.js';
import type { Workspace } from '../kernel/workspace.js';
import { HeldParams } from '../params/held-params.js';
import type { FilterEntry } from '../protocol.js';

/**
 * Filters in series. Neighbours that stand still are grouped into still runs, and the others run by
 * themselves. Audio thread; it allocates only when they change.
 */
export class Series {
  /** Call `ungroup` before changing one. */
  filters: LiveFilter[] = [];
  /** Whether all of them are. */
  resting = true;
  /** The run that holds all of them, if there is one. */
  whole: StillRun | undefined;
  /** The params that the filters in runs follow. */
  readonly held = new HeldParams();
  /** For each filter, the run that begins with it. Most are empty. */
  private readonly runs: StillRun[] = [];
  /** `stale`: a filter may have come to stand still, or ceased to. */
  private grouping: 'stale' | 'kept' = 'stale';
  /** The filters that change in step. */
  private stepping: LiveFilter[] = [];
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /**
   * Filters in series commute, but their states do not. So while any rings they keep their places,
   * and new ones join at the end, where they disturb nobody's input.
   */
  setFilters(entries: FilterEntry[]): void {
    const { filters, resting, workspace } = this;
    this.ungroup();
    const wanted = entries.map(
      (entry) =>
        filters.find(({ id }) => id === entry.id) ?? new LiveFilter(entry, workspace, !resting),
    );
    for (const filter of filters.filter((one) => !wanted.includes(one)))
      if (resting) filter.release();
      else if (!filter.leaving) filter.leave();
    this.filters = resting ? wanted : [...new Set([...filters, ...wanted])];
    while (this.runs.length < this.filters.length) this.runs.push(new StillRun(workspace));
  }

  /** Has the shelves and gains whose changes wait go their ways together: see `strides.ts`. */
  changeInStep(): void {
    for (const filter of this.filters) filter.fallInStep();
    this.stepping = this.filters.filter((filter) => filter.inStep);
  }

  /** Ends the runs, so that each filter has its own state again. */
  ungroup(): void {
    for (let n = 0; n < this.runs.length; n++) this.runs[n].end();
    this.whole = undefined;
    this.held.clear();
    this.grouping = 'stale';
  }

  release(): void {
    this.ungroup();
    for (const filter of this.filters) filter.release();
  }

  /** Filters the workspace's audio. Returns false if that was silence, and has been left so. */
  render(chunk: Chunk, sounding: boolean): boolean {
    const { filters, runs } = this;
    if (!this.held.hold(chunk.params)) this.ungroup();
    if (this.stepping.length) this.stride();
    if (this.grouping === 'stale') this.group(chunk);
    this.resting = true;
    for (let n = 0; n < filters.length;) {
      const run = runs[n];
      const first = n;
      n += run.length || 1;
      if (!run.length) sounding = this.renderAlone(filters[first], chunk, sounding);
      else {
        run.run(chunk.frames);
        if (sounding || !this.restIfSilent(first, chunk)) this.resting = false;
        sounding = true;
      }
    }
    return sounding;
  }

  /** For a run whose input was silence: ends it if nothing rings in it either, and says so. */
  restIfSilent(first: number, chunk: Chunk): boolean {
    const run = this.runs[first];
    if (!run.isSilent(chunk)) return false;
    const end = first + run.length;
    run.end();
    for (let n = first; n < end; n++) this.filters[n].reset();
    this.whole = undefined;
    this.grouping = 'stale';
    return true;
  }

  /** Once all have ended their last stride, each goes the same share of its way. */
  private stride(): void {
    for (let n = 0; n < this.stepping.length; n++) if (!this.stepping[n].current.settled) return;
    this.stepping = this.stepping.filter((filter) => filter.inStep);
    const left = Math.max(...this.stepping.map((filter) => filter.stridesLeft));
    for (const filter of this.stepping) filter.stride(left);
  }

  private renderAlone(filter: LiveFilter, chunk: Chunk, sounding: boolean): boolean {
    sounding = filter.render(chunk, sounding);
    if (filter.activity !== 'resting') this.resting = false;
    if (filter.activity === 'still' || filter.gone) this.grouping = 'stale';
    return sounding;
  }

  private group(chunk: Chunk): void {
    const { filters, runs } = this;
    this.ungroup();
    for (let n = filters.length - 1; n >= 0; n--)
      if (filters[n].gone) filters.splice(n, 1)[0].release();

    let first = 0;
    for (let n = 0; n < filters.length; n++) {
      const filter = filters[n];
      const fits = filter.activity === 'still' && filter.current.channels === chunk.channels;
      if (fits && filter.paramsHold(chunk)) {
        runs[first].add(filter.current);
        filter.listParams(this.held, chunk);
      } else first = n + 1;
    }
    for (let n = 0; n < filters.length; n++) if (runs[n].length) runs[n].begin();
    if (filters.length && runs[0].length === filters.length) this.whole = runs[0];
    this.grouping = 'kept';
  }
}
