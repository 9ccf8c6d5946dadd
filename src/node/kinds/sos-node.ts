import { MAX_SECTIONS } from '../../../worklet/kernel/layout.js';
import { checkKeys } from '../../check.js';
import { checkRows, type Rows } from '../../design/rows.js';
import type { SosRow } from '../../design/types.js';
import { type ContextAdapter, nativeAdapter, type WorkletContext } from '../loading/adapter.js';
import { NODE_OPTION_NAMES, type NodeOptions, splitOptions } from '../options.js';
import { programOfRows } from '../table/program.js';
import { commit } from '../changes/commit.js';
import { RemoteFilter, type UpdateOptions } from '../changes/remote-filter.js';
import { type FilterControls, type NodeRecipe, openNode } from '../table/table.js';
import type { FilterState } from '../changes/timeline.js';

export interface SosNodeOptions extends NodeOptions {
  /** 1 to 128 stable rows `[b0, b1, b2, a0, a1, a2]`. A first-order row has b2 = a2 = 0. */
  sos: Rows;
}

export interface SosMembers {
  /** The rows last given, divided by their a0. */
  readonly sos: SosRow[];
  /** Crossfades to other rows, now or at a time. Bad rows reject and the old ones play on. */
  update(changes: { sos: Rows }, options?: UpdateOptions): Promise<void>;
}

export interface SosNode extends AudioWorkletNode, FilterControls, SosMembers {}

type RowsState = FilterState & { settings: SosRow[] };

function stateOf(changes: { sos: Rows }): RowsState {
  checkKeys(changes, ['sos']);
  const rows = checkRows(changes.sos, MAX_SECTIONS);
  return { settings: rows, program: programOfRows(rows) };
}

/** A filter of fixed rows, which no param tunes. */
export const rowsFilter = (
  context: WorkletContext,
  sos: Rows,
): RemoteFilter<RowsState, { sos: Rows }> =>
  new RemoteFilter(context, stateOf({ sos }), (_, changes) => stateOf(changes));

export function sosRecipe(
  { context }: ContextAdapter,
  given: SosNodeOptions,
): NodeRecipe<SosMembers> {
  checkKeys(given, ['sos', ...NODE_OPTION_NAMES]);
  const [options, { sos }] = splitOptions(given);
  const filter = rowsFilter(context, sos);
  return {
    table: { kind: 0, paths: [[filter]] },
    options,
    members: (connection) => ({
      get sos() {
        return filter.state.settings;
      },
      update: async (changes, when) => commit(connection, [filter.check(changes, when)]),
    }),
  };
}

/** Creates an AudioWorkletNode that runs your own second-order sections. */
export async function createSosNode(
  context: BaseAudioContext,
  options: SosNodeOptions,
): Promise<SosNode> {
  const adapter = nativeAdapter(context);
  return openNode(adapter, sosRecipe(adapter, options));
}
