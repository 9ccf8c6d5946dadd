import type { AnyDesign } from '../../design/types.js';
import { nativeAdapter } from '../../node/loading/adapter.js';
import { type NodeOptions, splitOptions } from '../../node/options.js';
import { rowsFilter } from '../../node/kinds/sos-node.js';
import { openNode, type TableNode } from '../../node/table/table.js';

/** One source through every condition at once. All run all the time, so they stay in sample sync. */
export class Router {
  /** When it was, or will be, silenced for good. */
  endsAt = Infinity;
  private readonly input: TableNode<object>;
  private readonly taps: GainNode[];
  private readonly gains: number[];
  private readonly source: AudioBuffer | AudioNode;
  private looper: AudioBufferSourceNode | undefined;
  private startedAt = Infinity;

  static async create(
    source: AudioBuffer | AudioNode,
    designs: AnyDesign[][],
    gains: number[],
    output: AudioNode,
    { processorUrl }: NodeOptions,
  ): Promise<Router> {
    const { context } = output;
    const channelCount =
      'connect' in source ? Math.max(2, context.destination.channelCount) : source.numberOfChannels;
    // A bank whose paths may hold several filters, or none.
    const paths = designs.map((filters) => filters.map(({ sos }) => rowsFilter(context, sos)));
    const bank = await openNode(nativeAdapter(context), {
      table: { kind: 0, paths },
      options: splitOptions({ processorUrl, channelCount })[0],
      members: () => ({}),
    });
    return new Router(source, bank, gains, output);
  }

  private constructor(
    source: AudioBuffer | AudioNode,
    bank: TableNode<object>,
    gains: number[],
    output: AudioNode,
  ) {
    const { context } = output;
    this.source = source;
    this.input = bank;
    this.gains = gains;
    this.taps = gains.map((_, n) => {
      const tap = new GainNode(context, { gain: 0 });
      bank.connect(tap, n).connect(output);
      return tap;
    });
    if ('connect' in source) source.connect(this.input);
  }

  /** Seconds into the loop. */
  get position(): number {
    const played = Math.max(this.input.context.currentTime - this.startedAt, 0);
    return 'duration' in this.source ? played % this.source.duration : 0;
  }

  /** Lets one condition through from `time` on. A loop starts with the first. */
  route(index: number | null, time: number): void {
    // Of two values set for one time, the later wins.
    this.taps.forEach(({ gain }, n) =>
      gain.setValueAtTime(n === index ? 10 ** (this.gains[n] / 20) : 0, time),
    );
    if (index === null || this.looper || 'connect' in this.source) return;
    this.looper = new AudioBufferSourceNode(this.input.context, {
      buffer: this.source,
      loop: true,
    });
    this.looper.connect(this.input);
    // Between two frames it would be resampled.
    this.looper.start((this.startedAt = time));
  }

  end(time: number): void {
    this.route(null, time);
    this.looper?.stop(time);
    this.endsAt = time;
  }

  dispose(): void {
    this.looper?.stop();
    try {
      if ('connect' in this.source) this.source.disconnect(this.input);
    } catch {
      // Its owner has disconnected it already.
    }
    this.input.dispose();
    for (const tap of this.taps) tap.disconnect();
  }
}
