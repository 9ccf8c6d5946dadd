import type { Chunk } from '../chunk.js';
import { LiveFilter } from '../filter/live-filter.js';
import { StillRun } from '../filter/still-run.js';
import type { Workspace } from '../kernel/workspace.js';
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
  /** For each filter, the run that begins with it. Most are empty. */
  private readonly runs: StillRun[] = [];
  /** `stale`: a filter may have come to stand still, or ceased to. */
  private grouping: 'stale' | 'kept' = 'stale';
  /** The first `watching` are in runs and follow params, which must be looked at in every chunk. */
  private readonly watched: LiveFilter[] = [];
  private watching = 0;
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

  /** Ends the runs, so that each filter has its own state again. */
  ungroup(): void {
    for (let n = 0; n < this.runs.length; n++) this.runs[n].end();
    this.watching = 0;
    this.grouping = 'stale';
  }

  release(): void {
    this.ungroup();
    for (const filter of this.filters) filter.release();
  }

  /** Filters the workspace's audio. Returns false if that was silence, and has been left so. */
  render(chunk: Chunk, sounding: boolean): boolean {
    const { filters, runs, watched } = this;
    for (let n = 0; n < this.watching; n++) if (!watched[n].paramsHold(chunk)) this.ungroup();
    if (this.grouping === 'stale') this.group(chunk);
    this.resting = true;
    for (let n = 0; n < filters.length;) {
      const run = runs[n];
      const first = n;
      n += run.length || 1;
      if (!run.length) sounding = this.renderAlone(filters[first], chunk, sounding);
      else {
        run.run(chunk.frames);
        if (sounding || !run.isSilent(chunk)) this.resting = false;
        else this.rest(first);
        sounding = true;
      }
    }
    return sounding;
  }

  private renderAlone(filter: LiveFilter, chunk: Chunk, sounding: boolean): boolean {
    sounding = filter.render(chunk, sounding);
    if (filter.activity !== 'resting') this.resting = false;
    if (filter.activity === 'still' || filter.gone) this.grouping = 'stale';
    return sounding;
  }

  /** Ends a run that has fallen silent. */
  private rest(first: number): void {
    const end = first + this.runs[first].length;
    this.runs[first].end();
    for (let n = first; n < end; n++) this.filters[n].reset();
    this.grouping = 'stale';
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
        if (filter.followsParams) this.watched[this.watching++] = filter;
      } else first = n + 1;
    }
    for (let n = 0; n < filters.length; n++) if (runs[n].length) runs[n].begin();
    this.grouping = 'kept';
  }
}
