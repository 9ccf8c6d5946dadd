// One filter among the many of a chain or a bank, as its user holds it.
import { checkList, refuse, within } from '../../check.js';
import { MAX_FILTERS } from '../../design/design-chain.js';
import type { Placed } from '../../design/design-filter.js';
import { type FittedDesign, fitToRate } from '../../design/past-nyquist.js';
import type { AnyDesign, AnySpec, FilterSpec } from '../../design/types.js';
import type { Connection } from '../loading/connection.js';
import type { DesignControls, DesignedFilter, FilterChanges } from './designed-filter.js';
import { type CheckedChange, commit } from '../changes/commit.js';
import type { ResponseArrays } from '../table/response.js';
import { responseOf } from '../table/table.js';

export interface MemberFilter<
  Param = AudioParam,
  Spec = Required<FilterSpec>,
> extends DesignControls<Spec> {
  /** The edge, or a band's centre, in Hz. Audio-rate. */
  readonly frequency: Param;
  /** Drops this filter's changes that are timed for `time` or later. Default: all of them. */
  cancelUpdates(time?: number): Promise<void>;
  /** As on BiquadFilterNode, for this filter alone. */
  getFrequencyResponse(...arrays: ResponseArrays): void;
}

/** What a member needs of its node. */
export interface Owner {
  connection: Connection;
  /** The node's filters as they now stand. */
  all(): DesignedFilter[];
  paramOf(filter: DesignedFilter): AudioParam;
  /** May refuse what a change would lead to. */
  check?(filter: DesignedFilter, change: CheckedChange): void;
}

export function memberFilter(
  filter: DesignedFilter,
  owner: Owner,
): MemberFilter<AudioParam, AnySpec> {
  const { connection, all } = owner;
  function place(): string {
    if (!all().includes(filter)) throw new Error('this filter has been removed from its chain');
    return `filters[${all().indexOf(filter)}]`;
  }
  return {
    get frequency() {
      return owner.paramOf(filter);
    },
    get design() {
      return filter.state.design;
    },
    async update(changes, when) {
      const change = within(place(), () => filter.check(changes, when));
      owner.check?.(filter, change);
      return commit(connection, [change]);
    },
    cancelUpdates: async (time) =>
      commit(connection, [within(place(), () => filter.checkCancel(time))]),
    getFrequencyResponse: (...arrays) => responseOf(connection, [filter], ...arrays),
  };
}

export const fitEach = (filters: readonly Placed[], sampleRate: number): FittedDesign[] =>
  checkList('filters', filters, 1, MAX_FILTERS, (options) => fitToRate(options, sampleRate));

export function checkUntimed(options: unknown): void {
  if (options !== undefined)
    refuse(
      'options',
      options,
      'left out: to time a change, use filters[n].update(changes, { time })',
      TypeError,
    );
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const isDesigned = (filter: DesignedFilter, { spec }: AnyDesign): boolean =>
  same(filter.state.design.spec, spec);

/** Checks a filter's way to another design. A frequency that stays keeps its automation. */
export function checkRedesign(
  filter: DesignedFilter,
  design: AnyDesign,
  index: number,
): CheckedChange[] {
  if (isDesigned(filter, design)) return [];
  const changes: FilterChanges = { ...design.spec };
  // A pair is always given, or the bandwidth beside it would take its place.
  if (
    changes.frequency === filter.state.design.spec.frequency &&
    typeof changes.frequency === 'number'
  )
    delete changes.frequency;
  return [within(`filters[${index}]`, () => filter.check(changes))];
}
