import { SECTION_SIZE } from '../../../worklet/kernel/layout.js';
import type { Program } from '../../../worklet/protocol.js';
import { checkKeys } from '../../check.js';
import { toGain } from '../../design/decibels.js';
import {
  type ChainDesign,
  checkChainGain,
  checkSectionCount,
  inSeries,
} from '../../design/design-chain.js';
import type { Placed } from '../../design/design-filter.js';
import type { FittedDesign } from '../../design/past-nyquist.js';
import type {
  AnyDesign,
  AnyFilterOptions,
  AnySpec,
  FilterOptions,
  FilterSpec,
} from '../../design/types.js';
import { type ContextAdapter, nativeAdapter } from '../loading/adapter.js';
import type { Connection } from '../loading/connection.js';
import { type DesignedFilter, designedFilter } from './designed-filter.js';
import {
  checkUntimed,
  fitEach,
  isDesigned,
  type MemberFilter,
  memberFilter,
  checkRedesign,
} from './member-filter.js';
import { NODE_OPTION_NAMES, type NodeOptions, splitOptions } from '../options.js';
import { type CheckedChange, commit } from '../changes/commit.js';
import type { Clock } from '../changes/clock.js';
import { RemoteFilter } from '../changes/remote-filter.js';
import type { FilterState } from '../changes/timeline.js';
import { programOfLevel } from '../table/program.js';
import { Lenders } from './lenders.js';
import { type FilterControls, type NodeRecipe, openNode, type Table } from '../table/table.js';

export interface FilterChainOptions<Options = FilterOptions> extends NodeOptions {
  /** 1 to 32, with up to 512 sections in all. */
  filters: readonly Placed<Options>[];
  /** In dB, from -120 to 120. Default 0. */
  gain?: number;
}

export interface ChainMembers<Param = AudioParam, Spec = Required<FilterSpec>> {
  readonly filters: readonly MemberFilter<Param, Spec>[];
  /** Of the whole chain. */
  readonly design: ChainDesign<Spec>;
  /**
   * Adds, removes, reorders and changes filters without a click. One that is in both lists keeps its
   * state and its param. What is left out stays. A bad change rejects, and the old chain plays on.
   */
  update(
    changes: Partial<Pick<FilterChainOptions<AnyFilterOptions>, 'filters' | 'gain'>>,
  ): Promise<void>;
}

export interface FilterChain<Spec = Required<FilterSpec>>
  extends AudioWorkletNode, FilterControls, ChainMembers<AudioParam, Spec> {}

function middleOf({ frequency }: AnyDesign['spec']): number {
  return typeof frequency === 'number' ? frequency : Math.sqrt(frequency[0] * frequency[1]);
}

/** For each design, the filter that is to carry on as it: the very same, or else the likest one left. */
function match(filters: DesignedFilter[], designs: AnyDesign[]): (DesignedFilter | undefined)[] {
  function distance(filter: DesignedFilter, design: AnyDesign): number {
    const [{ spec: from }, { spec: to }] = [filter.state.design, design];
    const octaves = Math.abs(Math.log2(middleOf(from) / middleOf(to)));
    return isDesigned(filter, design) ? 0 : 1 + octaves + (from.type === to.type ? 0 : 100);
  }
  const pairs = designs.flatMap((design, n) =>
    filters.map((filter, was) => ({
      filter,
      n,
      cost: distance(filter, design) + 1e-6 * Math.abs(was - n),
    })),
  );
  const matched = designs.map((): DesignedFilter | undefined => undefined);
  for (const { filter, n } of pairs.sort((a, b) => a.cost - b.cost))
    if (!matched.includes(filter)) matched[n] ??= filter;
  return matched;
}

/** Designs a chain's filters, and checks that it has room for them. */
function fitAll(filters: readonly Placed[], sampleRate: number): FittedDesign[] {
  const fitted = fitEach(filters, sampleRate);
  checkSectionCount(fitted.map(({ tunable }) => tunable.sos.length));
  return fitted;
}

const sectionsOf = ({ sections }: Program): number => sections.length / SECTION_SIZE;

type GainFilter = RemoteFilter<FilterState & { settings: { gain: number } }, number>;

function gainFilter(clock: Clock, first: unknown): GainFilter {
  function stateOf(given: unknown): GainFilter['state'] {
    const gain = checkChainGain(given);
    return { settings: { gain }, program: programOfLevel(toGain(gain)) };
  }
  return new RemoteFilter(clock, stateOf(first), (_, gain) => stateOf(gain));
}

/** What a chain is made of. Its table has one path: the gain, and then the filters. */
interface Parts {
  table: Table;
  gain: GainFilter;
  filters: DesignedFilter[];
}

function chainMembers(
  connection: Connection,
  parts: Parts,
  lenders: Lenders,
): ChainMembers<AudioParam, AnySpec> {
  const { context } = connection;
  const { table, gain } = parts;
  let { filters } = parts;
  const members = new WeakMap<DesignedFilter, MemberFilter<AudioParam, AnySpec>>();
  const owner = {
    connection,
    all: () => filters,
    paramOf: (filter: DesignedFilter) => lenders.paramOf(filter, filters),
    check(filter: DesignedFilter, { messages }: CheckedChange): void {
      const others = filters.filter((other) => other !== filter).map(({ state }) => state.program);
      for (const { program } of messages) checkSectionCount([...others, program].map(sectionsOf));
    },
  };

  function memberOf(filter: DesignedFilter): MemberFilter<AudioParam, AnySpec> {
    if (!members.has(filter)) members.set(filter, memberFilter(filter, owner));
    return members.get(filter) as MemberFilter<AudioParam, AnySpec>;
  }

  /** The filters for a new list, and the changes to those among them that carry on. */
  function checkList(list: readonly Placed[]): [DesignedFilter[], CheckedChange[]] {
    const fitted = fitAll(list, context.sampleRate);
    const designs = fitted.map(({ design }) => design);
    const matched = match(filters, designs);
    return [
      matched.map((kept, n) => kept ?? designedFilter(context, fitted[n], 'lent')),
      matched.flatMap((filter, n) => (filter ? checkRedesign(filter, designs[n], n) : [])),
    ];
  }

  return {
    get filters() {
      return Object.freeze(filters.map(memberOf));
    },
    get design() {
      return inSeries(
        filters.map(({ state }) => state.design),
        gain.state.settings.gain,
      );
    },
    async update(changes, ...rest: unknown[]) {
      checkKeys(changes, ['filters', 'gain']);
      checkUntimed(rest[0]);
      const [next, checked] =
        changes.filters === undefined ? [filters, []] : checkList(changes.filters);
      const { gain: decibels = gain.state.settings.gain } = changes;
      if (decibels !== gain.state.settings.gain) checked.push(gain.check(decibels));
      const path = [gain, ...next];
      const received = commit(connection, checked, { series: path.map(({ entry }) => entry) });
      table.paths[0] = path;
      filters = next;
      lenders.keepFor(next);
      return received;
    },
  };
}

export function chainRecipe(
  adapter: ContextAdapter,
  given: FilterChainOptions<AnyFilterOptions>,
): NodeRecipe<ChainMembers<AudioParam, AnySpec>> {
  checkKeys(given, ['filters', 'gain', ...NODE_OPTION_NAMES]);
  const { context } = adapter;
  const [options] = splitOptions(given);
  const filters = fitAll(given.filters, context.sampleRate).map((one) =>
    designedFilter(context, one, 'lent'),
  );
  const gain = gainFilter(context, given.gain);
  // Not a count, since several copies of the package may share one context.
  const key = crypto.getRandomValues(new Uint32Array(2)).join();
  const table: Table = { kind: 'chain', paths: [[gain, ...filters]], key };
  return {
    table,
    options,
    members: (connection) =>
      chainMembers(connection, { table, gain, filters }, new Lenders(adapter, connection, key)),
  };
}

/** Creates one AudioWorkletNode that runs filters in series. */
export function createFilterChain(
  context: BaseAudioContext,
  options: FilterChainOptions,
): Promise<FilterChain>;
export function createFilterChain(
  context: BaseAudioContext,
  options: FilterChainOptions<AnyFilterOptions>,
): Promise<FilterChain<AnySpec>>;
export function createFilterChain(
  context: BaseAudioContext,
  options: FilterChainOptions,
): Promise<FilterChain>;
export async function createFilterChain(
  context: BaseAudioContext,
  options: FilterChainOptions<AnyFilterOptions>,
): Promise<FilterChain<AnySpec>> {
  const adapter = nativeAdapter(context);
  return openNode(adapter, chainRecipe(adapter, options));
}
