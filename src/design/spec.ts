import {
  checkChoice,
  checkInteger,
  checkKeys,
  checkNumber,
  checkPositive,
  checkRange,
  refuse,
  show,
} from '../check.js';
import { BIQUAD_TYPES, defaultQ, hasQInDecibels, impliesBiquad } from './biquad.js';
import { HALF_POWER_DB } from './decibels.js';
import { FAMILIES } from './families/index.js';
import type {
  AnyFilterOptions,
  AnySettings,
  AnySpec,
  FilterFamily,
  FilterType,
  Frequency,
  Settings,
} from './types.js';

export const MAX_ORDER = 64;
export const PASS_TYPES = ['lowpass', 'highpass', 'bandpass', 'bandstop'] as const;
export const TYPES = [...PASS_TYPES, 'lowshelf', 'highshelf', 'bandshelf'] as const;

export const DEFAULTS: Omit<Settings, 'frequency'> = {
  family: 'chebyshev1',
  type: 'lowpass',
  order: 4,
  bandwidth: 1,
  ripple: 1,
  attenuation: 60,
  gain: 0,
  resonance: 0,
  edge: 'ripple',
  normalize: 'peak',
  method: 'bilinear',
};

export const LIMITS = {
  bandwidth: [0.0001, 20, 'octaves'],
  ripple: [1e-12, 60, 'dB'],
  attenuation: [0.001, 300, 'dB'],
  gain: [-40, 40, 'dB'],
  resonance: [-12, 48, 'dB'],
} as const;

/** A biquad has room for what a preset or a native node may hold. */
export const BIQUAD_LIMITS = {
  gain: [-120, 120, 'dB'],
  Q: [0, 10000, ''],
  QInDecibels: [-100, 100, 'dB'],
} as const;
/** That of the native node. */
const BIQUAD_FREQUENCY = 350;

export const optionNames = (): string[] => ['frequency', ...Object.keys(DEFAULTS), 'Q'];
export const isBand = (type: string): boolean => type.startsWith('band');
export const isShelf = (type: string): boolean => type.endsWith('shelf');
export const resonates = ({
  family,
  type,
  order,
}: Pick<AnySettings, 'family' | 'type' | 'order'>): boolean =>
  (order > 1 || family === 'biquad') && (type === 'lowpass' || type === 'highpass');

/** What a band is when it reaches down to 0, and when it reaches up to Nyquist. */
export const OPEN_BANDS: Record<string, FilterType[]> = {
  bandpass: ['lowpass', 'highpass'],
  bandstop: ['highpass', 'lowpass'],
  bandshelf: ['lowshelf', 'highshelf'],
};

/** Refuses a band that has only one edge inside the range, and names the filter that it is. */
function checkClosed(type: FilterType, frequency: unknown, nyquist: number): void {
  if (!isBand(type) || !Array.isArray(frequency) || frequency.length !== 2) return;
  const [low, high] = frequency as number[];
  const open = low === 0 ? 0 : high >= nyquist ? 1 : -1;
  const edge = open ? low : high;
  if (open >= 0 && edge > 0 && edge < nyquist)
    refuse(
      `frequency[${open}]`,
      frequency[open],
      `${open ? `below ${nyquist} Hz (half the sample rate)` : 'above 0'}: a ${type} with that end open is { type: "${OPEN_BANDS[type][open]}", frequency: ${edge} }`,
    );
}

/** One frequency, or a rising pair where `pairs` allows it. */
export function checkFrequency(
  name: string,
  value: unknown,
  nyquist: number,
  pairs: boolean,
): Frequency {
  const range = `above 0${nyquist < Infinity ? ` and below ${nyquist} Hz (half the sample rate)` : ' Hz'}`;
  const one = (label: string, f: unknown): number =>
    checkNumber(label, f, `a number ${range}`, (x) => x > 0 && x < nyquist);
  if (!Array.isArray(value)) return one(name, value);
  if (!pairs) refuse(name, value, `one number ${range}: only band types take a pair`, TypeError);
  if (value.length !== 2) refuse(name, value, 'a number or a pair [low, high]', TypeError);
  const pair = [one(`${name}[0]`, value[0]), one(`${name}[1]`, value[1])] as const;
  if (pair[0] >= pair[1]) refuse(name, value, 'a pair [low, high] with low below high');
  return Object.freeze(pair);
}

const given = (options: AnyFilterOptions, name: keyof typeof DEFAULTS): unknown =>
  options[name] === undefined ? DEFAULTS[name] : options[name];

/** An option that is not used must still be a number, but any will do. */
function checkAmount(options: AnyFilterOptions, name: keyof typeof LIMITS, used: boolean): number {
  const [min, max, unit] = LIMITS[name];
  const value = given(options, name);
  return used ? checkRange(name, value, min, max, unit) : checkNumber(name, value);
}

const checkWords = (
  options: AnyFilterOptions,
): Pick<Settings, 'edge' | 'normalize' | 'method'> => ({
  edge: checkChoice('edge', given(options, 'edge'), ['ripple', 'half-power'] as const),
  normalize: checkChoice('normalize', given(options, 'normalize'), ['peak', 'dc'] as const),
  method: checkChoice('method', given(options, 'method'), [
    'bilinear',
    'bilinear-unwarped',
    'matched-z',
  ] as const),
});

function resolveBiquad(options: AnyFilterOptions, nyquist: number): AnySettings {
  const type = given(options, 'type') as (typeof BIQUAD_TYPES)[number];
  if (!BIQUAD_TYPES.includes(type))
    refuse('type', type, `one of ${BIQUAD_TYPES.join(', ')} for biquad`);
  const { frequency = BIQUAD_FREQUENCY, Q = defaultQ(type), order = 2, gain = 0 } = options;
  if (Array.isArray(frequency))
    refuse('frequency', frequency, 'one number for a biquad, whose width is its Q', TypeError);
  const [leastQ, mostQ, unit] = BIQUAD_LIMITS[hasQInDecibels(type) ? 'QInDecibels' : 'Q'];
  const usesGain = isShelf(type) || type === 'peaking';
  return {
    family: 'biquad',
    type,
    order: checkInteger('order', order, 1, MAX_ORDER),
    frequency: checkFrequency('frequency', frequency, nyquist, false),
    Q: checkRange('Q', Q, leastQ, mostQ, `${unit} for a ${type}`.trim()),
    bandwidth: checkAmount(options, 'bandwidth', false),
    ripple: checkAmount(options, 'ripple', false),
    attenuation: checkAmount(options, 'attenuation', false),
    gain: usesGain ? checkRange('gain', gain, ...BIQUAD_LIMITS.gain) : checkNumber('gain', gain),
    resonance: checkAmount(options, 'resonance', hasQInDecibels(type)),
    ...checkWords(options),
  };
}

/** Fills in the defaults and checks each value. The caller checks for unknown keys. */
export function resolveOptions(options: AnyFilterOptions, nyquist: number): AnySettings {
  const { family = impliesBiquad(options.type) ? 'biquad' : DEFAULTS.family, type, Q } = options;
  checkChoice('family', family, [...Object.keys(FAMILIES), 'biquad']);
  if (family === 'biquad') return resolveBiquad(options, nyquist);
  if (impliesBiquad(type))
    refuse('family', family, `"biquad", or left out, for the type ${show(type)}`);
  if (Q !== undefined)
    throw new TypeError(
      `unknown option "Q" (set to ${show(Q)}) for ${family}: it is for the family "biquad", and the others have resonance and bandwidth`,
    );
  return resolvePrototype(options, family, nyquist);
}

/** For the families that are made from a low-pass prototype. */
function resolvePrototype(
  options: AnyFilterOptions,
  family: FilterFamily,
  nyquist: number,
): Settings {
  const amount = (name: keyof typeof LIMITS, used: boolean): number =>
    checkAmount(options, name, used);
  const type = checkChoice('type', given(options, 'type'), TYPES);
  const { rippling, shelf: hasShelf } = FAMILIES[family];
  const shelf = isShelf(type);
  if (shelf && !hasShelf) refuse('type', type, `one of ${PASS_TYPES.join(', ')} for ${family}`);
  checkClosed(type, options.frequency, nyquist);
  const frequency = checkFrequency('frequency', options.frequency, nyquist, isBand(type));
  const usesRipple = shelf ? rippling.length > 0 : rippling.includes('passband');
  const usesAttenuation = !shelf && rippling.includes('stopband');

  const order = checkInteger('order', given(options, 'order'), 1, MAX_ORDER);

  const settings: Settings = {
    family,
    type,
    order,
    frequency,
    bandwidth: amount('bandwidth', isBand(type) && typeof frequency === 'number'),
    ripple: amount('ripple', usesRipple),
    attenuation: amount('attenuation', usesAttenuation),
    gain: amount('gain', shelf),
    resonance: amount('resonance', resonates({ family, type, order })),
    ...checkWords(options),
  };

  const { ripple, attenuation } = settings;
  if (usesRipple && usesAttenuation && attenuation <= ripple)
    refuse('attenuation', attenuation, `above ripple (${ripple} dB)`);
  if (!shelf && settings.edge === 'half-power') {
    // Otherwise the rippling band itself crosses half power, and the edge is not one point.
    const when = '3.0103 dB when edge is "half-power"';
    if (usesRipple && ripple > HALF_POWER_DB) refuse('ripple', ripple, `below ${when}`);
    if (usesAttenuation && attenuation < HALF_POWER_DB)
      refuse('attenuation', attenuation, `above ${when}`);
  }
  return settings;
}

export function resolveSpec(spec: AnyFilterOptions & { sampleRate: number }): AnySpec {
  checkKeys(spec, [...optionNames(), 'sampleRate']);
  const sampleRate = checkPositive('sampleRate', spec.sampleRate);
  return Object.freeze(Object.assign(resolveOptions(spec, sampleRate / 2), { sampleRate }));
}
