// A node cannot gain params, and pays for each one in every block. So a chain has none for its
// filters: a lender, which is a node of its own, is made when one is first asked for. The two meet
// here, in the scope that they share. Audio thread.

/** One param's values for this block, copied since an engine may reuse its own array. */
export class Loan {
  /** The value that the param was made with. */
  readonly frequency: number;
  /** Undefined until the lender has run. */
  values: Float32Array | undefined;
  private readonly single = new Float32Array(1);
  private whole = this.single;

  constructor(frequency: number) {
    this.frequency = Math.fround(frequency);
  }

  take(values: Float32Array): void {
    if (values.length > 1 && values.length !== this.whole.length)
      this.whole = new Float32Array(values.length);
    this.values = values.length > 1 ? this.whole : this.single;
    this.values.set(values);
  }
}

/** A chain's loans, by the id of the filter. */
export type Loans = Map<number, Loan>;

/** The loans of each chain that is running, by its key. */
export const loansByChain = new Map<string, Loans>();
