import { mix } from '../channels.js';
import type { Chunk } from '../chunk.js';
import { CHUNK, MAX_CHANNELS } from '../kernel/layout.js';
import type { Workspace } from '../kernel/workspace.js';
import { Series } from './series.js';

/** Takes a block from one input through a series to one output. Audio thread; allocates nothing. */
export class Path {
  readonly series: Series;
  /** How many channels the series filters. */
  private channels = 1;
  /** The frame of its filters' next timed change. Any command for them ends their run, and so renews this. */
  private nextChange = Infinity;

  constructor(workspace: Workspace) {
    this.series = new Series(workspace);
  }

  /** The input has no channels while no source plays, and the output may have none while it is unconnected. */
  process(input: Float32Array[], output: Float32Array[], chunk: Chunk): void {
    const { series, channels } = this;
    const { whole } = series;
    const plain = input.length === channels && output.length === channels && chunk.length === CHUNK;
    if (
      !whole ||
      !plain ||
      chunk.clock + CHUNK > this.nextChange ||
      !series.held.hold(chunk.params)
    )
      return this.processChunks(input, output, chunk);

    // The usual block, in which nothing moves: a copy in, one call and a copy out.
    const { audio, kernel } = chunk.workspace;
    for (let c = 0; c < channels; c++) audio[c].set(input[c]);
    const sounding = kernel.passStill(whole.at, whole.sections, channels);
    for (let c = 0; c < channels; c++) output[c].set(audio[c]);
    if (!sounding) series.restIfSilent(0, chunk);
  }

  private processChunks(input: Float32Array[], output: Float32Array[], chunk: Chunk): void {
    const { series } = this;
    if (!input.length && series.resting) return;
    const { workspace, discrete, length } = chunk;
    const { kernel } = workspace;
    const unmixed = input.length === this.channels && output.length === this.channels;
    if (!unmixed) this.fitChannels(input.length, output.length);
    const channels = (chunk.channels = this.channels);

    for (let start = 0; start < length; start += chunk.frames) {
      chunk.start = start;
      chunk.frames = Math.min(CHUNK, length - start);
      if (chunk.clock >= 0) this.keepTime(chunk);
      const { frames } = chunk;
      const plain = unmixed && frames === CHUNK && length === CHUNK;

      if (plain) for (let c = 0; c < channels; c++) workspace.audio[c].set(input[c]);
      else mix(input, input.length, start, workspace.audio, channels, 0, frames, discrete);
      // Outputs arrive filled with zeros.
      if (!series.render(chunk, !!kernel.widen(channels, frames))) continue;
      kernel.narrow(channels, frames);
      if (plain) for (let c = 0; c < channels; c++) output[c].set(workspace.audio[c]);
      else mix(workspace.audio, channels, 0, output, output.length, start, frames, discrete);
    }
  }

  /**
   * It filters the input's channels or the output's, whichever are fewer, so that there is one mix and
   * that is Web Audio's. What rings in one layout and an input in another meet in the output's.
   */
  private fitChannels(inputs: number, outputs: number): void {
    const most = outputs || MAX_CHANNELS;
    let channels = Math.min(inputs || this.channels, most);
    if (!this.series.resting && channels !== this.channels) channels = outputs || channels;
    if (channels !== this.channels) this.series.ungroup();
    this.channels = channels;
  }

  /** Begins the timed changes that are due, and ends the chunk before the next. */
  private keepTime(chunk: Chunk): void {
    const { series } = this;
    const now = chunk.clock + chunk.start;
    this.nextChange = Infinity;
    for (let n = 0; n < series.filters.length; n++) {
      const filter = series.filters[n];
      const { schedule } = filter;
      if (schedule.next <= now) series.ungroup();
      while (schedule.next <= now) filter.advance();
      this.nextChange = Math.min(this.nextChange, schedule.next);
    }
    if (this.nextChange < now + chunk.frames) chunk.frames = (this.nextChange - now) | 0;
  }
}
