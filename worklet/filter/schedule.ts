import type { Change } from '../protocol.js';

/**
 * A filter's changes in the order of their frames. Each holds the whole filter, and the main thread
 * sends again those that a newer one alters, so one that the clock has overtaken can be dropped.
 * Audio thread.
 */
export class Schedule {
  /** The frame of the next change. */
  next = Infinity;
  /** The latest first. */
  private readonly queue: Change[] = [];
  /** The frame of the last timed change that has begun. */
  private played = -1;

  /** Files a timed change, in place of any other for its frame. */
  file(change: Change): void {
    if (change.frame < this.played) return;
    const later = this.countAfter(change.frame);
    const replaced = this.queue[later]?.frame === change.frame ? 1 : 0;
    this.queue.splice(later, replaced, change);
    this.look();
  }

  /** Drops what a change for the present makes obsolete. Returns false if it is obsolete itself. */
  supersede(frame: number): boolean {
    this.queue.length = this.countAfter(frame);
    this.look();
    return this.played <= frame;
  }

  /** Drops the changes from `frame` on. Returns whether one of them has begun, and must be undone. */
  cancel(frame: number): boolean {
    this.queue.splice(0, this.countAfter(frame - 1));
    this.look();
    const begun = this.played >= frame;
    if (begun) this.played = -1;
    return begun;
  }

  take(): Change {
    const change = this.queue.pop() as Change;
    this.played = change.frame;
    this.look();
    return change;
  }

  private countAfter(frame: number): number {
    const found = this.queue.findIndex((change) => change.frame <= frame);
    return found < 0 ? this.queue.length : found;
  }

  private look(): void {
    this.next = this.queue.at(-1)?.frame ?? Infinity;
  }
}
