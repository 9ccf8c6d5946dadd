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
  /** Each buffer that plays, and the node that it plays into. */
  private readonly feeds: [AudioBuffer, AudioNode][];
  private readonly once: boolean;
  private voices: AudioBufferSourceNode[] = [];
  private startedAt = Infinity;

  static async create(
    source: AudioBuffer | AudioNode,
    conditions: (AnyDesign[] | AudioBuffer)[],
    gains: number[],
    output: AudioNode,
    { processorUrl, once }: Pick<NodeOptions, 'processorUrl'> & { once: boolean },
  ): Promise<Router> {
    const { context } = output;
    const channelCount =
      'connect' in source ? Math.max(2, context.destination.channelCount) : source.numberOfChannels;
    // A bank whose paths may hold several filters, or none.
    const paths = conditions.map((filters) =>
      Array.isArray(filters) ? filters.map(({ sos }) => rowsFilter(context, sos)) : [],
    );
    const bank = await openNode(nativeAdapter(context), {
      table: { kind: 0, paths },
      options: splitOptions({ processorUrl, channelCount })[0],
      members: () => ({}),
    });
    return new Router(source, conditions, bank, gains, output, once);
  }

  private constructor(
    source: AudioBuffer | AudioNode,
    conditions: (AnyDesign[] | AudioBuffer)[],
    bank: TableNode<object>,
    gains: number[],
    output: AudioNode,
    once: boolean,
  ) {
    const { context } = output;
    this.source = source;
    this.input = bank;
    this.gains = gains;
    this.once = once;
    this.feeds = 'connect' in source ? [] : [[source, bank]];
    this.taps = conditions.map((condition, n) => {
      const tap = new GainNode(context, { gain: 0 });
      // The bank adds no delay, so a processed version that goes round it stays in sync.
      if (Array.isArray(condition)) bank.connect(tap, n);
      else this.feeds.push([condition, tap]);
      tap.connect(output);
      return tap;
    });
    if ('connect' in source) source.connect(this.input);
  }

  /** Seconds into the loop. */
  get position(): number {
    const played = Math.max(this.input.context.currentTime - this.startedAt, 0);
    if ('connect' in this.source) return 0;
    return this.once ? Math.min(played, this.source.duration) : played % this.source.duration;
  }

  /** Lets one condition through from `time` on. A loop starts with the first. */
  route(index: number | null, time: number): void {
    // Of two values set for one time, the later wins.
    this.taps.forEach(({ gain }, n) =>
      gain.setValueAtTime(n === index ? 10 ** (this.gains[n] / 20) : 0, time),
    );
    if (index === null || 'connect' in this.source) return;
    const hasEnded = this.once && time >= this.startedAt + this.source.duration;
    if (this.voices.length && !hasEnded) return;
    this.voices = this.feeds.map(([buffer, target]) => {
      const voice = new AudioBufferSourceNode(target.context, { buffer, loop: !this.once });
      voice.connect(target);
      // Between two frames it would be resampled.
      voice.start(time);
      return voice;
    });
    this.startedAt = time;
  }

  end(time: number): void {
    this.route(null, time);
    for (const voice of this.voices) voice.stop(time);
    this.endsAt = time;
  }

  dispose(): void {
    for (const voice of this.voices) voice.stop();
    try {
      if ('connect' in this.source) this.source.disconnect(this.input);
    } catch {
      // Its owner has disconnected it already.
    }
    this.input.dispose();
    for (const tap of this.taps) tap.disconnect();
  }
}
