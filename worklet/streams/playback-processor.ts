import { BaseProcessor } from '../base-processor.js';
import type { Command, PlaybackOptions, PlaybackReport } from '../protocol.js';
import { fadeOutCurve } from './continuation.js';
import { PcmStream } from './pcm-stream.js';
import { Resampler } from './resampler.js';

/** What has been cleared, and the resampler's ringing with it, is gone in 10 ms. */
const CUT = fadeOutCurve(Math.round(0.01 * sampleRate));
/** Frames from one report of progress to the next. */
const REPORT_EVERY = Math.round(0.025 * sampleRate);
/** The resampler's delay is under this many frames of the lower rate. */
const DELAY = 16;

/** Plays what the page sends. In steady state it only posts a number now and then. */
export class PlaybackProcessor extends BaseProcessor {
  private readonly stream: PcmStream;
  private readonly resampler: Resampler | undefined;
  /** `resting`: the stream is idle and nothing rings. `cutting`: it fades out after `clear`. */
  private activity: 'resting' | 'sounding' | 'cutting' = 'resting';
  private cutFor = 0;
  /** Frames by which the output trails the stream, and those until it has caught up with an end. */
  private readonly delay: number;
  private untilHeard = 0;
  private sinceReport = 0;
  /** What the page has been told of the stream. */
  private readonly told = { taken: 0, underruns: 0, finished: 0 };

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    const options = processorOptions as PlaybackOptions;
    const { resampling, channels } = options;
    super(options.kernel);
    this.stream = new PcmStream(options);
    this.resampler = resampling && new Resampler(resampling, channels, this.workspace);
    this.delay = resampling ? Math.ceil(DELAY * Math.max(1, resampling.to / resampling.from)) : 0;
  }

  protected obey({ samples, end, clear }: Command): void {
    const { stream } = this;
    if (samples) stream.add(samples);
    if (end) stream.end();
    if (clear) {
      const heard = stream.taken - stream.began;
      stream.clear();
      if (this.activity === 'resting') stream.restart();
      else this.activity = 'cutting';
      this.report(heard);
    }
  }

  protected end(): void {
    this.resampler?.release();
    this.stream.clear();
    super.end();
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { stream, told } = this;
    const output = outputs[0];
    // Outputs arrive filled with zeros, and may have no channels while they lead nowhere.
    if (!this.alive || !output.length || (this.activity === 'resting' && stream.idle))
      return this.alive;
    const { length } = output[0];
    const finishedBefore = stream.finished;
    const start = this.activity === 'cutting' ? this.cut(output, length) : 0;
    if (start < length) this.render(output, start, length, true);

    if (stream.finished > finishedBefore && this.untilHeard <= 0) this.untilHeard = this.delay;
    else this.untilHeard = Math.max(this.untilHeard - length, 0);
    const isHeard = stream.finished > told.finished && !this.untilHeard;
    if (isHeard || stream.underruns > told.underruns) this.report();
    else if ((this.sinceReport += length) >= REPORT_EVERY) this.reportProgress();

    if (this.activity !== 'cutting')
      this.activity =
        stream.idle && !this.untilHeard && !this.resampler?.rings ? 'resting' : 'sounding';
    if (this.activity === 'resting') {
      this.resampler?.reset();
      this.reportProgress();
    }
    return true;
  }

  /** Unless it `takesMore`, the stream only ends its fade. */
  private render(output: Float32Array[], start: number, end: number, takesMore: boolean): void {
    const { resampler } = this;
    if (!resampler) return this.fill(output, start, end, takesMore);
    while ((start = resampler.read(output, start, end)) < end) {
      const frames = Math.min(resampler.neededFor(end - start), resampler.room);
      this.fill(this.workspace.audio, 0, frames, takesMore);
      resampler.write(frames);
    }
  }

  private fill(output: Float32Array[], start: number, end: number, takesMore: boolean): void {
    if (takesMore) this.stream.fill(output, start, end);
    else this.stream.fillFade(output, start, end);
  }

  /** Fades the output out, and returns where in the block that has ended. */
  private cut(output: Float32Array[], length: number): number {
    const frames = Math.min(length, CUT.length - this.cutFor);
    this.render(output, 0, frames, false);
    for (let c = 0; c < output.length; c++)
      for (let n = 0; n < frames; n++) output[c][n] *= CUT[this.cutFor + n];
    this.cutFor += frames;
    if (this.cutFor === CUT.length) {
      this.resampler?.reset();
      this.stream.restart();
      this.activity = 'sounding';
      this.cutFor = 0;
    }
    return frames;
  }

  private report(heard?: number): void {
    const { taken, underruns, finished } = this.stream;
    Object.assign(this.told, { taken, underruns, finished });
    this.port.postMessage({ ...this.told, heard } satisfies PlaybackReport);
  }

  private reportProgress(): void {
    this.sinceReport = 0;
    if (this.told.taken < this.stream.taken)
      this.port.postMessage((this.told.taken = this.stream.taken));
  }
}
