import { BaseProcessor } from '../base-processor.js';
import { Loan, loansByChain } from '../params/loans.js';
import { type LenderOptions, paramName } from '../protocol.js';

/** Holds params for some of a chain's filters: see `loans.ts`. Its output is silent. */
export class LenderProcessor extends BaseProcessor {
  private readonly options: LenderOptions;
  private readonly loans: Loan[];
  private readonly names: string[];

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    const options = processorOptions as LenderOptions;
    super(options.kernel);
    this.options = options;
    this.names = options.loans.map((_, n) => paramName(n));
    this.loans = options.loans.map(({ id, frequency }) => {
      const loan = new Loan(frequency);
      loansByChain.get(options.key)?.set(id, loan);
      return loan;
    });
  }

  protected obey(): void {}

  protected end(): void {
    for (const { id } of this.options.loans) loansByChain.get(this.options.key)?.delete(id);
    super.end();
  }

  process(_inputs: unknown, _outputs: unknown, params: Record<string, Float32Array>): boolean {
    for (let n = 0; n < this.loans.length; n++) this.loans[n].take(params[this.names[n]]);
    return this.alive;
  }
}
