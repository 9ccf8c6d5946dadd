import type { Complex } from './complex.js';

export type FilterFamily = 'chebyshev1' | 'chebyshev2' | 'butterworth' | 'elliptic';
export type FilterType =
  'lowpass' | 'highpass' | 'bandpass' | 'bandstop' | 'lowshelf' | 'highshelf' | 'bandshelf';

/** Hz: an edge, a band's centre, or a band's `[low, high]`. */
export type Frequency = number | readonly [number, number];

/** What a filter is, apart from its sample rate. Options that the family or type does not use are ignored. */
export interface FilterOptions {
  /** Default `chebyshev1`. */
  family?: FilterFamily;
  /** Default `lowpass`. */
  type?: FilterType;
  /** Of the prototype, 1 to 64; band types have twice as many poles. Default 4. */
  order?: number;
  /** Hz. Band types take `[low, high]`, or a centre with `bandwidth`. */
  frequency: Frequency;
  /** Octaves around a centre, on the prewarped axis. Default 1. */
  bandwidth?: number;
  /** Passband ripple in dB; for shelves, the most that they wobble. Default 1. */
  ripple?: number;
  /** Least stopband attenuation in dB. Default 60. */
  attenuation?: number;
  /** A shelf's height in dB. Default 0. */
  gain?: number;
  /** How far a low-pass or high-pass of order 2 or more peaks near its edge, -12 to 48 dB. Default 0. */
  resonance?: number;
  /** What `frequency` marks: the end of the rippling band (default), or 3.01 dB below the peak. */
  edge?: 'ripple' | 'half-power';
  /** What is 0 dB: the passband's peak (default), or DC (Nyquist for high-pass, the centre for band-pass). */
  normalize?: 'peak' | 'dc';
  /** The map from s to z. Default `bilinear`, which is prewarped. */
  method?: 'bilinear' | 'bilinear-unwarped' | 'matched-z';
}

export interface FilterSpec extends FilterOptions {
  /** Hz. */
  sampleRate: number;
}

/** `[b0, b1, b2, a0, a1, a2]`, as SciPy has it. */
export type SosRow = [number, number, number, number, number, number];

export interface FilterDesign<Spec = Required<FilterSpec>> {
  /** The spec with every default filled in. */
  readonly spec: Readonly<Spec>;
  readonly sampleRate: number;
  /** Second-order sections with a0 = 1, in running order. */
  readonly sos: SosRow[];
  /** In the z plane. */
  readonly zeros: Complex[];
  /** In the z plane. */
  readonly poles: Complex[];
}

/** Checked options with every default filled in. */
export type Settings = Required<FilterOptions>;

export type BiquadType =
  'lowpass' | 'highpass' | 'bandpass' | 'lowshelf' | 'highshelf' | 'peaking' | 'notch' | 'allpass';

/**
 * The options of any filter, a biquad too. They are a type of their own so that code which lists every
 * `FilterFamily` or `FilterType` goes on compiling.
 */
export interface AnyFilterOptions extends Omit<FilterOptions, 'family' | 'type'> {
  /** Default `chebyshev1`, or `biquad` for the types that only a biquad has. */
  family?: FilterFamily | 'biquad';
  type?: FilterType | BiquadType;
  /** A biquad's, as on BiquadFilterNode: in dB for a low-pass or high-pass. Default 1, and 1/√2 for a shelf. */
  Q?: number;
}

/** Only a biquad has a `Q`. */
export type AnySettings = Required<Omit<AnyFilterOptions, 'Q'>> & { Q?: number };
export type AnySpec = AnySettings & { sampleRate: number };
export type AnyDesign = FilterDesign<AnySpec>;
