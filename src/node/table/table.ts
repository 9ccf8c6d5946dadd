// What all filter nodes share. Their kinds differ only in how they fill the processor's table.
import {
  type KernelName,
  paramName,
  type ProcessorKind,
  TABLE_SIZES,
  type TableOptions,
} from '../../../worklet/protocol.js';
import { checkInteger } from '../../check.js';
import type { ContextAdapter } from '../loading/adapter.js';
import { addMembers, Connection } from '../loading/connection.js';
import { load } from '../loading/load.js';
import type { NodeOptions } from '../options.js';
import { commit } from '../changes/commit.js';
import type { RemoteFilter } from '../changes/remote-filter.js';
import { fillResponse, type ResponseArrays } from './response.js';

/** A filter of any kind, as far as a table cares. */
export type TableFilter = Omit<RemoteFilter, 'timeline' | 'check'>;

export interface Table {
  kind: ProcessorKind;
  /** The filters in series on the way to each output. */
  paths: TableFilter[][];
  /** Whether each path has an input of its own. */
  separate?: boolean;
  /** The channels of each output, where they are not `channelCount`. */
  channelCounts?: number[];
  /** The params' first values, where they are not each filter's frequency. */
  parameterData?: Record<string, number>;
  /** What a chain's lenders know it by. */
  key?: string;
}

/** What every filter node adds to an AudioWorkletNode. */
export interface FilterControls {
  /** Which kernel runs: WebAssembly SIMD, or TypeScript where that is forbidden. */
  readonly kernel: KernelName;
  /** As on BiquadFilterNode. A node with several outputs gives the response at `output`, by default 0. */
  getFrequencyResponse(
    frequencyHz: Float32Array,
    magResponse: Float32Array,
    phaseResponse: Float32Array,
    output?: number,
  ): void;
  /** Drops the changes that are timed for `time` or later. Default: all of them. */
  cancelUpdates(time?: number): Promise<void>;
  /** Silences whatever still rings. */
  reset(): Promise<void>;
  /** Disconnects the output and stops the processor for good. */
  dispose(): void;
}

export const sizeFor = (params: number): number =>
  TABLE_SIZES.find((size) => size >= params) as number;

export const filtersOf = ({ paths }: Table): TableFilter[] => [...new Set(paths.flat())];

function channelOptions(
  { paths, channelCounts }: Table,
  { channelCount = 2, channelCountMode, channelInterpretation }: NodeOptions,
): AudioWorkletNodeOptions {
  const given = { channelCount, channelCountMode, channelInterpretation };
  // Web Audio lets the output follow the input only where there is one of each. With a fixed input,
  // fix the output too, or it falls to mono while the tail rings.
  if (!channelCounts && paths.length === 1 && channelCountMode !== 'explicit') return given;
  const outputChannelCount = channelCounts ?? paths.map(() => channelCount);
  // Two mixes in a row are not one, so where outputs differ the engine leaves the input alone.
  if (new Set(outputChannelCount).size > 1)
    return { ...given, outputChannelCount, channelCountMode: 'max' };
  const mode = channelCountMode === 'max' ? 'clamped-max' : channelCountMode;
  return { ...given, outputChannelCount, channelCountMode: mode };
}

/** Makes the node. The processor must be loaded. */
export function connectTable(
  adapter: Pick<ContextAdapter, 'context' | 'createNode'>,
  table: Table,
  options: NodeOptions,
): Connection {
  const { kernel, once, channelInterpretation } = options;
  const { paths } = table;
  const filters = filtersOf(table);
  const processorOptions: TableOptions = {
    paths: paths.map((path) => path.map(({ entry }) => entry)),
    command: { changes: filters.flatMap(({ scheduled }) => scheduled) },
    discrete: channelInterpretation === 'discrete',
    kernel,
    once,
    key: table.key,
  };
  const frequencies = filters.flatMap(({ param, entry }) =>
    typeof param === 'number' ? [[paramName(param), entry.program.frequency]] : [],
  );
  return new Connection(adapter, table.kind, {
    ...channelOptions(table, options),
    processorOptions,
    numberOfInputs: table.separate ? paths.length : 1,
    numberOfOutputs: paths.length,
    parameterData: { ...Object.fromEntries(frequencies), ...table.parameterData },
  });
}

/** Hands a filter the node's params that tune it. */
function giveParams({ node }: Connection, filter: TableFilter): void {
  if (typeof filter.param !== 'number') return;
  for (const name of ['frequency', 'detune', 'resonance'] as const) {
    const param = node.parameters.get(name === 'frequency' ? paramName(filter.param) : name);
    if (param) filter.attach(name, param);
  }
}

export function responseOf(
  connection: Connection,
  path: TableFilter[],
  ...arrays: ResponseArrays
): void {
  const tuned = path.map(({ state: { program }, param, params }) => ({
    program,
    ...(param === 'lent' && { frequency: program.frequency }),
    ...Object.fromEntries(Object.entries(params).map(([name, { param }]) => [name, param.value])),
  }));
  fillResponse(tuned, connection.context.sampleRate, ...arrays);
}

/** A node whose options have been checked, and which can be made once the processor is loaded. */
export interface NodeRecipe<Members> {
  table: Table;
  options: NodeOptions;
  /** What the node has beside the common controls, getters included. */
  members(connection: Connection): Members;
}

export type TableNode<Members> = AudioWorkletNode & FilterControls & Members;

export function makeNode<Members>(
  adapter: ContextAdapter,
  { table, options, members }: NodeRecipe<Members>,
): [TableNode<Members>, Connection] {
  const connection = connectTable(adapter, table, options);
  for (const filter of filtersOf(table)) giveParams(connection, filter);
  const node = addMembers<FilterControls>(connection.node, {
    get kernel() {
      return connection.kernel;
    },
    getFrequencyResponse(frequencyHz, magResponse, phaseResponse, output = 0) {
      const path = table.paths[checkInteger('output', output, 0, table.paths.length - 1)];
      responseOf(connection, path, frequencyHz, magResponse, phaseResponse);
    },
    cancelUpdates: async (time) =>
      commit(
        connection,
        filtersOf(table).map((filter) => filter.checkCancel(time)),
      ),
    reset: async () => (connection.state === 'open' ? connection.send({ reset: true }) : undefined),
    dispose: () => connection.dispose(),
  });
  return [addMembers(node, members(connection)) as TableNode<Members>, connection];
}

/** Loads the processor, makes the node, and waits until it runs. */
export async function openNode<Members>(
  adapter: ContextAdapter,
  recipe: NodeRecipe<Members>,
): Promise<TableNode<Members>> {
  await load(adapter, recipe.options.processorUrl);
  const [node, connection] = makeNode(adapter, recipe);
  await connection.settled();
  return node;
}
