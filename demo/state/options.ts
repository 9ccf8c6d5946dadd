// What the page knows about design options: their names, when they apply, and how a band is stated.
import { designFilter, type AnyFilterOptions, type AnySpec } from 'chebyshev-worklet';
import type { AnyFilter } from 'chebyshev-worklet/listening';
import { hertz, round } from './numbers.js';

/** The page always plays at this rate, so that a link or a saved test means the same everywhere. */
export const RATE = 48000;

/** What is stored has no rate. What is shown has that of its design, if that is not `RATE`. */
export type Options = Omit<AnySpec, 'sampleRate'> & { sampleRate?: number };
type Type = Options['type'];

/** Those that are made from a prototype, and can meet a mask. */
export const FAMILIES = {
  chebyshev1: 'Chebyshev I',
  chebyshev2: 'Chebyshev II',
  butterworth: 'Butterworth',
  elliptic: 'Elliptic',
};

export const ALL_FAMILIES = { ...FAMILIES, biquad: 'Biquad' };

export const PASS_TYPES = {
  lowpass: 'Low-pass',
  highpass: 'High-pass',
  bandpass: 'Band-pass',
  bandstop: 'Band-stop',
};

export const TYPES = {
  ...PASS_TYPES,
  lowshelf: 'Low shelf',
  highshelf: 'High shelf',
  bandshelf: 'Band shelf',
};

export const BIQUAD_TYPES = {
  peaking: 'Peak',
  lowshelf: 'Low shelf',
  highshelf: 'High shelf',
  lowpass: 'Low-pass',
  highpass: 'High-pass',
  bandpass: 'Band-pass',
  notch: 'Notch',
  allpass: 'All-pass',
};

/** What a type is called in the other kind of family, where that has not the same name. */
const COUNTERPARTS: Partial<Record<Type, Type>> = {
  bandshelf: 'peaking',
  bandstop: 'notch',
  peaking: 'bandshelf',
  notch: 'bandstop',
  allpass: 'bandshelf',
};

/** Whether it has two edges. A biquad has a Q instead. */
export const isBand = ({ family, type }: Options): boolean =>
  family !== 'biquad' && type.startsWith('band');
export const isShelf = (type: Type): boolean => type.endsWith('shelf');
export const hasGain = (type: Type): boolean => isShelf(type) || type === 'peaking';
/** Such a filter can resonate, and its Q as a biquad is in dB. */
export const isPass = (type: Type): boolean => type === 'lowpass' || type === 'highpass';

/** Checks options, and fills in their defaults. */
export function complete(
  options: AnyFilterOptions & Pick<Options, 'sampleRate'>,
  sampleRate = options.sampleRate ?? RATE,
): Options {
  const spec: Options = {
    ...designFilter({ ...options, sampleRate }).spec,
  };
  delete spec.sampleRate;
  return spec;
}

/** Whether an option changes this filter. */
export function applies(name: keyof Options, options: Options): boolean {
  const { family, type, order } = options;
  if (family === 'biquad')
    return name === 'gain'
      ? hasGain(type)
      : ['family', 'type', 'frequency', 'Q', 'method'].includes(name) ||
          (name === 'resonance' && isPass(type) && !!options.resonance);
  const shelf = isShelf(type);
  const rules: Partial<Record<keyof Options, boolean>> = {
    Q: false,
    sampleRate: false,
    bandwidth: isBand(options),
    ripple: family !== 'butterworth' && (shelf || family !== 'chebyshev2'),
    attenuation: !shelf && (family === 'chebyshev2' || family === 'elliptic'),
    gain: shelf,
    resonance: order > 1 && isPass(type),
    edge: !shelf && family !== 'butterworth',
    normalize: !shelf && (family === 'chebyshev1' || family === 'elliptic'),
  };
  return rules[name] ?? true;
}

export interface Band {
  low: number;
  high: number;
  centre: number;
  bandwidth: number;
}

/** A band stated both ways. For other types, `centre` is the cutoff. */
export function bandOf({ frequency, bandwidth, method, sampleRate = RATE }: Options): Band {
  const warped = method === 'bilinear';
  const warp = (f: number): number => (warped ? Math.tan((Math.PI * f) / sampleRate) : f);
  const unwarp = (w: number): number => (warped ? (Math.atan(w) * sampleRate) / Math.PI : w);
  if (typeof frequency === 'number') {
    const [low, high] = [-0.5, 0.5].map((side) =>
      unwarp(warp(frequency) * 2 ** (side * bandwidth)),
    );
    return { low, high, centre: frequency, bandwidth };
  }
  const [low, high] = frequency;
  return {
    low,
    high,
    centre: unwarp(Math.sqrt(warp(low) * warp(high))),
    bandwidth: Math.log2(warp(high) / warp(low)),
  };
}

/** The options with one of a band's four numbers changed, and its partner held. */
export function withBand(options: Options, name: keyof Band, value: number): Options {
  const was = bandOf(options);
  const stated = typeof options.frequency === 'number' ? ['centre', 'bandwidth'] : ['low', 'high'];
  const now = (key: keyof Band): number =>
    key === name ? value : stated.includes(key) ? was[key] : round(was[key], 6);
  return name === 'low' || name === 'high'
    ? { ...options, frequency: [now('low'), now('high')] }
    : { ...options, frequency: now('centre'), bandwidth: now('bandwidth') };
}

export function withType(options: Options, type: Type): Options {
  const losesPair = !isBand({ ...options, type }) && typeof options.frequency !== 'number';
  const base = losesPair ? withBand(options, 'centre', round(bandOf(options).centre, 4)) : options;
  // A shelf of 0 dB would look broken.
  const gain = hasGain(type) && !options.gain ? 6 : options.gain;
  const keepsQ =
    base.family !== 'biquad' ||
    (isPass(type) === isPass(base.type) && isShelf(type) === isShelf(base.type));
  return complete({ ...base, type, gain, Q: keepsQ ? base.Q : undefined });
}

/** The nearest filter of another family. */
export function withFamily(options: Options, family: Options['family']): Options {
  if ((family === 'biquad') === (options.family === 'biquad')) return { ...options, family };
  const type = COUNTERPARTS[options.type] ?? options.type;
  const { centre, bandwidth } = bandOf(options);
  const { Q = 1 } = options;
  if (family !== 'biquad') {
    const octaves = round((2 * Math.asinh(0.5 / Math.max(Q, 0.01))) / Math.LN2);
    return complete({
      ...options,
      family,
      type,
      Q: undefined,
      ...(type.startsWith('band') && { bandwidth: octaves }),
    });
  }
  const q = isBand(options) ? round(0.5 / Math.sinh((bandwidth * Math.LN2) / 2)) : undefined;
  return complete({ ...options, family, type, frequency: round(centre, 6), resonance: 0, Q: q });
}

/** A condition's filters, of which there may be none. */
export const filtersIn = (filter: AnyFilter, sampleRate?: number): Options[] =>
  [filter ?? []].flat().map((options) => complete(options, sampleRate));

/** A filter or a chain in a line. */
export function describe(filter: AnyFilter, sampleRate?: number): string {
  const lines = filtersIn(filter, sampleRate).map((options) => {
    const { family, type, order, frequency } = options;
    const amounts = (['gain', 'ripple', 'attenuation', 'resonance'] as const)
      .filter((name) => applies(name, options) && (name !== 'resonance' || options[name]))
      .map((name) => `${round(options[name])} dB ${name}`);
    const wide = isBand(options) && typeof frequency === 'number';
    const where =
      [frequency].flat().map(hertz).join(' to ') +
      (wide ? ` over ${round(options.bandwidth)} oct` : '');
    const shape = `${ALL_FAMILIES[family]} ${{ ...BIQUAD_TYPES, ...TYPES }[type].toLowerCase()}`;
    const sharpness =
      options.Q === undefined
        ? `order ${order}`
        : `Q ${round(options.Q)}${isPass(type) ? ' dB' : ''}`;
    return [shape, sharpness, where, ...amounts].join(', ');
  });
  return lines.join('; then ') || 'No filter';
}
