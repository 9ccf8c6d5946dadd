// What the main thread and the processors say to each other.
import type { KernelName } from './kernel/kernel.js';

export type { KernelName };

/**
 * A table is named by its params: one filter's, those of Tone's three-way split, a chain's link to
 * its lenders, or so many frequencies. A lender has so many frequencies too.
 */
export type ProcessorKind =
  'single' | 'split' | 'chain' | number | `lender-${number}` | 'capture' | 'playback';

/** Each name holds the protocol's version, so that a stale self-hosted file fails to load instead of misbehaving. */
export const processorName = (kind: ProcessorKind): string => `chebyshev-worklet-3-${kind}`;

/** How many frequency params a table can have. Each costs time in every block, used or not. */
export const TABLE_SIZES = [0, 2, 4, 8, 16, 32];

/** The name of a table's nth param. The single filter has the first, `detune` and `resonance`. */
export const paramName = (index: number): string => `frequency${index || ''}`;

/** A chain's one param. Its lenders are connected to it, which makes the engine run them first. */
export const LINK = 'link';

export const MOST_RESONANCE_DB = 48;

/** A filter as the processor runs it. */
export interface Program {
  /** State-variable sections, laid out as in `state-variable.ts`, for a tuning of 1. */
  sections: Float64Array;
  /** Programs of one shape have sections that correspond, so one can glide into the other. */
  shape?: string;
  /** For a shelf, the most dB by which its gain moves in one glide of a change in step. */
  stride?: number;
  /** The designed cutoff in Hz. The float32 param stands for this exact value when it is nearest to it. */
  frequency: number;
  /** Whether the tuning is tan(πf/fs), or plain πf/fs. */
  prewarped: boolean;
  /** How many of the last sections the `resonance` param acts on. */
  resonating: number;
  /** In dB: where that param is clamped, if not at `MOST_RESONANCE_DB`. */
  mostResonance?: number;
  /** What plays in its place for as long as the cutoff is at or past half the sample rate. */
  standIn?: Program;
}

/** The values that params are about to step to, which the filter glides to instead. */
export interface Steps {
  frequency?: number;
  resonance?: number;
  /** This one is taken as it comes. */
  detune?: number;
}

/** A filter's whole state from one frame on. */
export interface Change {
  /** Every filter with this id takes it. */
  id: number;
  frame: number;
  program: Program;
  steps?: Steps;
  /**
   * `now`: the frame is the main thread's present. `timed`: it takes the place of any other for its
   * frame. `cancel`: those from its frame on are dropped, and the program is what went before them.
   */
  kind: 'now' | 'timed' | 'cancel';
}

export interface FilterEntry {
  id: number;
  program: Program;
  /**
   * What tunes it: the table's param of this index, or with `lent` its program's frequency until a
   * lender has a param for it. Without either, its tuning is 1.
   */
  param?: number | 'lent';
}

export interface TableOptions {
  /** The filters in series from each input, or from the only one, to each output. */
  paths: FilterEntry[][];
  /** A first command. As a message it could miss the first block. */
  command?: Command;
  /** `js` leaves WebAssembly untried. */
  kernel?: KernelName;
  /** Whether channels are unrelated, rather than speakers that mix up and down. */
  discrete: boolean;
  /** Whether to end when the source has come and gone. */
  once?: boolean;
  /** What a chain's lenders know it by. */
  key?: string;
}

export interface LenderOptions {
  kernel?: KernelName;
  /** That of the chain. */
  key: string;
  /** For each param, the id of the filter that it tunes and the value that it was made with. */
  loans: { id: number; frequency: number }[];
}

export interface CaptureOptions {
  kernel?: KernelName;
  channels: number;
  /** Whether they are unrelated, rather than speakers. */
  discrete: boolean;
  chunkSize: number;
  /** The most frames that it holds before it posts them. */
  pieceSize: number;
  int16: boolean;
  /** The frames in an offline render, after which it stops by itself. Live, 0. */
  length: number;
  /** Absent at the context's own rate. */
  resampling?: Resampling;
}

export interface PlaybackOptions {
  kernel?: KernelName;
  /** Of what is written. */
  sampleRate: number;
  channels: number;
  /** In frames. */
  prebuffer: number;
  /** Absent at the context's own rate. */
  resampling?: Resampling;
}

export interface Resampling {
  from: number;
  to: number;
  /** 2 if a zero is put after each frame, or else 1. The inner rate is this times `from`. */
  stuffing: number;
  /** The low-pass at the inner rate, for a tuning of 1. */
  program: Program;
  /** `taps` weights for each of `phases` + 1 even steps from one inner frame to the next. */
  weights: Float64Array;
  taps: number;
  phases: number;
}

export interface Command {
  /** The filters that the first path has from now on. The changes beside it are made in step. */
  series?: FilterEntry[];
  changes?: Change[];
  /** The ids of filters whose announced steps have all been made. */
  stepped?: number[];
  reset?: true;
  /** Hand over what is left, and end. */
  stop?: true;
  /** For a playback: whole frames to add, the end of a sound, or an interruption. */
  samples?: Float32Array | Int16Array;
  end?: true;
  clear?: true;
  dispose?: true;
}

/** What a playback has done since it was made. */
export interface PlaybackReport {
  /** Frames played or cleared. */
  taken: number;
  underruns: number;
  /** Sounds that have been heard to their end, or cleared. */
  finished: number;
  /** In answer to `clear`: the frames of the present sound that were played. */
  heard?: number;
}

/** What a stream says unasked: a captured piece, channel after channel, or a playback's state or only its `taken`. */
export type StreamReport = ArrayBuffer | PlaybackReport | number;

/** A processor answers each command with its `KernelName`, in order, and sends one more when it starts. */
export type Report = KernelName | 'ended' | StreamReport;

/** In Node, a port that listens would keep the program from ending. */
export const unref = (port: MessagePort & { unref?(): void }): void => port.unref?.();

/** At or below this many Hz a filter is closed. It gives way to a design that lies lower. */
export const lowestCutoff = ({ frequency }: Program): number =>
  Math.min(0.01, frequency * (1 - 1e-6));
/** It gives way to a design that lies between it and half the rate. */
export const highestCutoff = ({ frequency }: Program, sampleRate: number): number =>
  Math.max(0.499 * sampleRate, frequency < sampleRate / 2 ? frequency : 0);
