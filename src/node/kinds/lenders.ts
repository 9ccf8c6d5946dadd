import { type LenderOptions, LINK, paramName } from '../../../worklet/protocol.js';
import type { ContextAdapter } from '../loading/adapter.js';
import { Connection } from '../loading/connection.js';
import { sizeFor } from '../table/table.js';
import type { DesignedFilter } from './designed-filter.js';

/** A lender costs as much as eight params, so each has room for four times as many as the last. */
const FIRST_SIZE = 2;

/** The nodes that hold a chain's params, made as these are asked for. See `worklet/params/loans.ts`. */
export class Lenders {
  private readonly adapter: ContextAdapter;
  private readonly chain: Connection;
  private readonly key: string;
  private open: { connection: Connection; filters: DesignedFilter[] }[] = [];

  constructor(adapter: ContextAdapter, chain: Connection, key: string) {
    this.adapter = adapter;
    this.chain = chain;
    this.key = key;
    chain.onClose = () => this.keepFor([]);
  }

  /** The param of a filter, which is its own for life. `all` are the chain's filters now. */
  paramOf(filter: DesignedFilter, all: DesignedFilter[]): AudioParam {
    const plays = all.includes(filter) && this.chain.state === 'open';
    if (!filter.params.frequency) {
      if (plays && this.adapter.context.state !== 'closed') this.lend(filter, all);
      else filter.attach('frequency', this.adapter.createParam(filter.state.program.frequency));
    }
    return filter.params.frequency?.param as AudioParam;
  }

  /** Ends the lenders that serve none of these filters. */
  keepFor(all: DesignedFilter[]): void {
    this.open = this.open.filter(({ connection, filters }) => {
      const needed = filters.some((filter) => all.includes(filter));
      if (!needed) connection.dispose();
      return needed;
    });
  }

  /** Which filter each param tunes goes in the lender's options, as a message could miss a block. */
  private lend(first: DesignedFilter, all: DesignedFilter[]): void {
    const others = all.filter((filter) => filter !== first && !filter.params.frequency);
    const filters = [first, ...others].slice(0, FIRST_SIZE * 4 ** this.open.length);
    const loans = filters.map(({ id, state }) => ({ id, frequency: state.program.frequency }));
    const processorOptions: LenderOptions = { kernel: this.chain.kernel, key: this.key, loans };
    const connection = new Connection(this.adapter, `lender-${sizeFor(filters.length)}`, {
      outputChannelCount: [1],
      parameterData: Object.fromEntries(loans.map(({ frequency }, n) => [paramName(n), frequency])),
      processorOptions,
    });
    const { node } = connection;
    node.connect(this.chain.node.parameters.get(LINK) as AudioParam);
    filters.forEach((filter, n) =>
      filter.attach('frequency', node.parameters.get(paramName(n)) as AudioParam),
    );
    this.open.push({ connection, filters });
  }
}
