import {
  checkChoice,
  checkInteger,
  checkKeys,
  checkNumber,
  checkPositive,
  checkRange,
  refuse,
} from '../check.js';
import { HALF_POWER_DB } from './decibels.js';
import { FAMILIES } from './families/index.js';
import type {
  FilterFamily,
  FilterOptions,
  FilterSpec,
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

export const optionNames = (): string[] => ['frequency', ...Object.keys(DEFAULTS)];
export const isBand = (type: FilterType): boolean => type.startsWith('band');
export const isShelf = (type: FilterType): boolean => type.endsWith('shelf');
export const resonates = ({ type, order }: Pick<Settings, 'type' | 'order'>): boolean =>
  order > 1 && (type === 'lowpass' || type === 'highpass');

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

/** Fills in the defaults and checks each value. The caller checks for unknown keys. */
export function resolveOptions(options: FilterOptions, nyquist: number): Settings {
  const given = (name: keyof typeof DEFAULTS): unknown =>
    options[name] === undefined ? DEFAULTS[name] : options[name];
  // An option that is not used must still be a number, but any will do.
  const amount = (name: keyof typeof LIMITS, used: boolean): number => {
    const [min, max, unit] = LIMITS[name];
    return used ? checkRange(name, given(name), min, max, unit) : checkNumber(name, given(name));
  };

  const family = checkChoice('family', given('family'), Object.keys(FAMILIES) as FilterFamily[]);
  const type = checkChoice('type', given('type'), TYPES);
  const { rippling, shelf: hasShelf } = FAMILIES[family];
  const shelf = isShelf(type);
  if (shelf && !hasShelf) refuse('type', type, `one of ${PASS_TYPES.join(', ')} for ${family}`);
  checkClosed(type, options.frequency, nyquist);
  const frequency = checkFrequency('frequency', options.frequency, nyquist, isBand(type));
  const usesRipple = shelf ? rippling.length > 0 : rippling.includes('passband');
  const usesAttenuation = !shelf && rippling.includes('stopband');

  const order = checkInteger('order', given('order'), 1, MAX_ORDER);

  const settings: Settings = {
    family,
    type,
    order,
    frequency,
    bandwidth: amount('bandwidth', isBand(type) && typeof frequency === 'number'),
    ripple: amount('ripple', usesRipple),
    attenuation: amount('attenuation', usesAttenuation),
    gain: amount('gain', shelf),
    resonance: amount('resonance', resonates({ type, order })),
    edge: checkChoice('edge', given('edge'), ['ripple', 'half-power'] as const),
    normalize: checkChoice('normalize', given('normalize'), ['peak', 'dc'] as const),
    method: checkChoice('method', given('method'), [
      'bilinear',
      'bilinear-unwarped',
      'matched-z',
    ] as const),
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

export function resolveSpec(spec: FilterSpec): Required<FilterSpec> {
  checkKeys(spec, [...optionNames(), 'sampleRate']);
  const sampleRate = checkPositive('sampleRate', spec.sampleRate);
  return Object.freeze(Object.assign(resolveOptions(spec, sampleRate / 2), { sampleRate }));
}
