import { SECTION_SIZE } from '../../../worklet/kernel/layout.js';
import type { Program } from '../../../worklet/protocol.js';
import { checkKeys } from '../../check.js';
import { type ChainDesign, checkSectionCount, inSeries } from '../../design/design-chain.js';
import type { PlacedFilterOptions } from '../../design/design-filter.js';
import type { FittedDesign } from '../../design/past-nyquist.js';
import type { FilterDesign } from '../../design/types.js';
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
import { Lenders } from './lenders.js';
import { type FilterControls, type NodeRecipe, openNode } from '../table/table.js';

export interface FilterChainOptions extends NodeOptions {
  /** 1 to 32, with up to 512 sections in all. */
  filters: readonly PlacedFilterOptions[];
}

export interface ChainMembers<Param = AudioParam> {
  readonly filters: readonly MemberFilter<Param>[];
  /** Of the whole chain. */
  readonly design: ChainDesign;
  /**
   * Adds, removes, reorders and changes filters without a click. One that is in both lists keeps its
   * state and its param. A bad list rejects, and the old one plays on.
   */
  update(changes: Pick<FilterChainOptions, 'filters'>): Promise<void>;
}

export interface FilterChain extends AudioWorkletNode, FilterControls, ChainMembers {}

function middleOf({ frequency }: FilterDesign['spec']): number {
  return typeof frequency === 'number' ? frequency : Math.sqrt(frequency[0] * frequency[1]);
}

/** For each design, the filter that is to carry on as it: the very same, or else the likest one left. */
function match(filters: DesignedFilter[], designs: FilterDesign[]): (DesignedFilter | undefined)[] {
  function distance(filter: DesignedFilter, design: FilterDesign): number {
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
function fitAll(filters: readonly PlacedFilterOptions[], sampleRate: number): FittedDesign[] {
  const fitted = fitEach(filters, sampleRate);
  checkSectionCount(fitted.map(({ tunable }) => tunable.sos.length));
  return fitted;
}

const sectionsOf = ({ sections }: Program): number => sections.length / SECTION_SIZE;

function chainMembers(
  connection: Connection,
  paths: DesignedFilter[][],
  lenders: Lenders,
): ChainMembers {
  const { context } = connection;
  const members = new WeakMap<DesignedFilter, MemberFilter>();
  const owner = {
    connection,
    all: () => paths[0],
    paramOf: (filter: DesignedFilter) => lenders.paramOf(filter, paths[0]),
    check(filter: DesignedFilter, { messages }: CheckedChange): void {
      const others = paths[0].filter((other) => other !== filter).map(({ state }) => state.program);
      for (const { program } of messages) checkSectionCount([...others, program].map(sectionsOf));
    },
  };

  function memberOf(filter: DesignedFilter): MemberFilter {
    if (!members.has(filter)) members.set(filter, memberFilter(filter, owner));
    return members.get(filter) as MemberFilter;
  }

  return {
    get filters() {
      return Object.freeze(paths[0].map(memberOf));
    },
    get design() {
      return inSeries(paths[0].map(({ state }) => state.design));
    },
    async update(changes, ...rest: unknown[]) {
      checkKeys(changes, ['filters']);
      checkUntimed(rest[0]);
      const fitted = fitAll(changes.filters, context.sampleRate);
      const designs = fitted.map(({ design }) => design);
      const matched = match(paths[0], designs);
      const checked = matched.flatMap((filter, n) =>
        filter ? checkRedesign(filter, designs[n], n) : [],
      );
      const next = matched.map((kept, n) => kept ?? designedFilter(context, fitted[n], 'lent'));
      const received = commit(connection, checked, { series: next.map(({ entry }) => entry) });
      paths[0] = next;
      lenders.keepFor(next);
      return received;
    },
  };
}

export function chainRecipe(
  adapter: ContextAdapter,
  given: FilterChainOptions,
): NodeRecipe<ChainMembers> {
  checkKeys(given, ['filters', ...NODE_OPTION_NAMES]);
  const { context } = adapter;
  const [options, { filters }] = splitOptions(given);
  const paths = [
    fitAll(filters, context.sampleRate).map((one) => designedFilter(context, one, 'lent')),
  ];
  // Not a count, since several copies of the package may share one context.
  const key = crypto.getRandomValues(new Uint32Array(2)).join();
  return {
    table: { kind: 'chain', paths, key },
    options,
    members: (connection) => chainMembers(connection, paths, new Lenders(adapter, connection, key)),
  };
}

/** Creates one AudioWorkletNode that runs filters in series. */
export async function createFilterChain(
  context: BaseAudioContext,
  options: FilterChainOptions,
): Promise<FilterChain> {
  const adapter = nativeAdapter(context);
  return openNode(adapter, chainRecipe(adapter, options));
}
