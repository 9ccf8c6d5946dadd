import { type BaseContext, connect, disconnect, Gain, type Signal, ToneAudioNode } from 'tone';
import type { ContextAdapter } from '../node/loading/adapter.js';
import type { Connection } from '../node/loading/connection.js';
import { load, loadedFrom } from '../node/loading/load.js';
import type { NodeOptions } from '../node/options.js';
import { type CheckedChange, commit } from '../node/changes/commit.js';
import type { UpdateOptions } from '../node/changes/remote-filter.js';
import { connectTable, type Table } from '../node/table/table.js';
import { beforeRendering } from './offline-gate.js';

export interface WorkletOptions extends Pick<NodeOptions, 'processorUrl' | 'kernel'> {
  context: BaseContext;
}

export const WORKLET_OPTION_NAMES = ['context', 'processorUrl', 'kernel'];

/** What `set` takes. Without `context` here, Tone's types would not let the node be chained. */
export type ChangesOf<Options> = Partial<Omit<Options, keyof WorkletOptions>> & { context?: never };

export interface Wiring {
  table: Table;
  options: NodeOptions;
  /** By the name of the param that each adds to. */
  signals: Record<string, Pick<Signal, 'output'>>;
  /** Where each path goes. */
  outputs: Gain[];
}

/** As Tone does, so that assigning to a Signal throws instead of cutting it off. */
export function readOnly(node: object, names: string[]): void {
  for (const name of names) Object.defineProperty(node, name, { writable: false });
}

/** A Tone node around a table of filters. It can be chained at once, and is silent until the processor has loaded. */
export abstract class WorkletNode<Options extends WorkletOptions> extends ToneAudioNode<Options> {
  readonly input: Gain = new Gain({ context: this.context });
  /** Resolves when it sounds. Rejects with the cause if the processor cannot load. */
  readonly ready!: Promise<void>;
  private _wiring!: Wiring;
  private _connection: Connection | undefined;

  get channelCount(): number {
    return super.channelCount;
  }
  set channelCount(count: number) {
    const changed = count !== super.channelCount;
    super.channelCount = count;
    if (changed && this._connection) this._bind();
  }

  get channelInterpretation(): ChannelInterpretation {
    return super.channelInterpretation;
  }
  set channelInterpretation(interpretation: ChannelInterpretation) {
    super.channelInterpretation = interpretation;
    if (this._connection) this._connection.node.channelInterpretation = interpretation;
  }

  dispose(): this {
    this._connection?.dispose();
    this._connection = undefined;
    return super.dispose();
  }

  protected get _firstChannelCount(): number {
    return 2;
  }

  /** A constructor's last call. Where the processor is loaded, the node sounds from then on. */
  protected _start(wiring: Wiring): void {
    this._wiring = wiring;
    this.channelCount = this._firstChannelCount;
    const { rawContext } = this.context;
    const { processorUrl } = wiring.options;
    const loaded = loadedFrom(rawContext);
    if (loaded !== undefined && loaded === String(processorUrl ?? loaded)) this._bind();
    const ready = this._load();
    Object.defineProperty(this, 'ready', { value: ready });
    beforeRendering(rawContext, ready);
  }

  /** The last two arguments of `RemoteFilter.check`, for a change that is not timed. */
  protected _present(): [UpdateOptions, number] {
    // Offline, Tone runs its clock to the end before anything is rendered.
    const time = this.context.isOffline ? this.immediate() : 0;
    return [{ time }, time];
  }

  protected _commit(changes: CheckedChange[]): void {
    if (this._connection?.state === 'open')
      beforeRendering(this.context.rawContext, commit(this._connection, changes));
    else for (const change of changes) change.enter();
  }

  // Tone 15.1's addAudioWorkletModule loads only a context's first module, which would break either
  // Tone's own worklets or this one. So the processor is loaded into the raw context.
  private async _load(): Promise<void> {
    try {
      if (!this._connection)
        await load({ context: this.context.rawContext }, this._wiring.options.processorUrl);
      if (!this._connection && !this.disposed) this._bind();
      await this._connection?.settled();
    } catch (error) {
      if (!this.disposed) throw error;
    }
  }

  /** Puts a new worklet node between the input and the outputs. */
  private _bind(): void {
    const { context, channelCount, channelInterpretation } = this;
    const { table, options, signals, outputs } = this._wiring;
    const wire = ({ node }: Connection, join: typeof connect): void => {
      for (const [name, signal] of Object.entries(signals))
        join(signal as Signal, node.parameters.get(name) as AudioParam);
      join(this.input, node);
    };
    const adapter: Pick<ContextAdapter, 'context' | 'createNode'> = {
      context: context.rawContext,
      createNode: (name, given) => context.createAudioWorkletNode(name, given),
    };
    // The worklet nodes of Tone's default context cannot follow their input's channel count.
    const channels = { channelCount, channelInterpretation, channelCountMode: 'explicit' } as const;
    const connection = connectTable(adapter, table, { ...options, ...channels });
    if (this._connection) wire(this._connection, disconnect);
    this._connection?.dispose();
    this._connection = connection;
    wire(connection, connect);
    outputs.forEach((output, n) => connect(connection.node, output, n));
  }
}
