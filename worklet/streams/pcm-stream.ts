import type { PlaybackOptions } from '../protocol.js';
import { carryOn, fadeOutCurve, KNOWN } from './continuation.js';
import { PcmQueue } from './pcm-queue.js';

/** Seconds of the fade that leads into a gap, and of the one that leads out of it. */
const BRIDGE = 0.008;

/**
 * Turns frames that come in fits into one unbroken signal, at their own rate: every frame once and as
 * it is, with silence in the gaps and a fade on either side of those. Audio thread.
 */
export class PcmStream {
  /**
   * `waiting` is for the start of a sound, and `starved` for more of one that ran dry. While
   * `fading out` or `fading in`, it plays its bridge.
   */
  state: 'waiting' | 'playing' | 'fading out' | 'starved' | 'fading in' = 'waiting';
  /** Frames that have been played or cleared, ever. */
  taken = 0;
  /** `taken` when the present sound began. */
  began = 0;
  /** How often it has run dry, and how many sounds have come to their end. */
  underruns = 0;
  finished = 0;
  private readonly queue: PcmQueue;
  /** The values of `taken` at which sounds end, rising. */
  private readonly ends: number[] = [];
  private readonly prebuffer: number;
  /** For each channel: the last frames played, in a ring, and room for those that a bridge is made from. */
  private readonly played: Float32Array[];
  private readonly known: Float32Array[];
  private readonly bridge: Float32Array[];
  private readonly curve: Float32Array;
  private bridged = 0;

  constructor({ channels, prebuffer, sampleRate: rate }: PlaybackOptions) {
    const each = (length: number): Float32Array[] =>
      Array.from({ length: channels }, () => new Float32Array(length));
    this.queue = new PcmQueue(channels);
    this.prebuffer = Math.max(prebuffer, 1);
    this.curve = fadeOutCurve(Math.round(BRIDGE * rate));
    this.played = each(KNOWN);
    this.known = each(KNOWN);
    this.bridge = each(this.curve.length);
  }

  /** Whether `fill` would give nothing but silence, and change nothing. */
  get idle(): boolean {
    return (this.state === 'waiting' || this.state === 'starved') && !this.mayStart;
  }

  private get mayStart(): boolean {
    return this.queue.frames >= this.prebuffer || this.ends.length > 0;
  }

  add(samples: Float32Array | Int16Array): void {
    this.queue.add(samples);
  }

  /** Marks what has been added as a whole sound. */
  end(): void {
    this.ends.push(this.taken + this.queue.frames);
  }

  /** Drops all that waits. What plays is carried on into its fade. */
  clear(): void {
    if (this.state === 'playing') this.fadeOut();
    // A fade-in leads to frames that will not come, so it is turned down again.
    for (let c = 0; this.state === 'fading in' && c < this.bridge.length; c++)
      for (let n = this.bridged; n < this.curve.length; n++)
        this.bridge[c][n] *=
          this.curve[
            Math.floor(
              ((n - this.bridged) * this.curve.length) / (this.curve.length - this.bridged),
            )
          ];
    if (this.state === 'fading in') this.state = 'fading out';
    this.finished += this.ends.splice(0).length;
    this.began = this.taken += this.queue.frames;
    this.queue.clear();
  }

  /** Once what was cleared has been faded out. */
  restart(): void {
    this.state = 'waiting';
  }

  /** Writes the next frames to `output`, from `start` on and before `end`. */
  fill(output: Float32Array[], start: number, end: number): void {
    while (start < end)
      if (this.state === 'playing') start += this.play(output, start, end - start);
      else if (this.state === 'fading in' || this.state === 'fading out')
        start += this.playBridge(output, start, end - start);
      else if (this.ends[0] === this.taken) this.finish();
      else if (!this.mayStart) return this.silence(output, start, end);
      else if (this.state === 'starved') this.fadeIn();
      else this.state = 'playing';
    if (this.state === 'playing' && this.ends[0] === this.taken) this.finish();
  }

  /** The same after `clear`: it ends the fade that it is in, and takes no more frames. */
  fillFade(output: Float32Array[], start: number, end: number): void {
    if (this.state === 'fading in' || this.state === 'fading out')
      start += this.playBridge(output, start, end - start);
    this.silence(output, start, end);
  }

  private silence(output: Float32Array[], start: number, end: number): void {
    for (let c = 0; c < this.played.length; c++) output[c].fill(0, start, end);
  }

  private play(output: Float32Array[], start: number, wanted: number): number {
    const { queue, taken } = this;
    const count = Math.min(wanted, this.ends.length ? this.ends[0] - taken : queue.frames);
    if (!count && this.ends.length) this.finish();
    else if (!count) {
      this.underruns++;
      this.fadeOut();
    }
    queue.peek(output, start, count);
    queue.drop(count);
    const ring = (taken % KNOWN) | 0;
    for (let c = 0; c < this.played.length; c++) {
      const played = this.played[c];
      const samples = output[c];
      for (let n = 0; n < count; n++) played[(ring + n) % KNOWN] = samples[start + n];
    }
    this.taken += count;
    return count;
  }

  /** A sound that is whole ends as it was written. */
  private finish(): void {
    this.ends.shift();
    this.finished++;
    this.began = this.taken;
    this.state = 'waiting';
  }

  private fadeOut(): void {
    const count = Math.min(this.taken - this.began, KNOWN);
    for (let c = 0; c < this.known.length; c++) {
      for (let n = 0; n < count; n++)
        this.known[c][n] = this.played[c][(this.taken - count + n) % KNOWN];
      carryOn(this.known[c], count, this.bridge[c], this.curve);
    }
    this.bridged = 0;
    this.state = 'fading out';
  }

  /** The same backwards in time, from the frames that are to come. */
  private fadeIn(): void {
    const count = Math.min(this.ends.length ? this.ends[0] - this.taken : this.queue.frames, KNOWN);
    this.queue.peek(this.known, KNOWN - count, count);
    for (let c = 0; c < this.known.length; c++) {
      carryOn(this.known[c].reverse(), count, this.bridge[c], this.curve);
      this.bridge[c].reverse();
    }
    this.bridged = 0;
    this.state = 'fading in';
  }

  private playBridge(output: Float32Array[], start: number, wanted: number): number {
    const count = Math.min(wanted, this.curve.length - this.bridged);
    for (let c = 0; c < this.bridge.length; c++)
      for (let n = 0; n < count; n++) output[c][start + n] = this.bridge[c][this.bridged + n];
    this.bridged += count;
    if (this.bridged === this.curve.length)
      this.state = this.state === 'fading in' ? 'playing' : 'starved';
    return count;
  }
}
