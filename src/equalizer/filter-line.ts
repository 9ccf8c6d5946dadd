// What follows "Filter:" in the text of Equalizer APO, AutoEq and REW.
import { hasQInDecibels } from '../design/biquad.js';
import { toGain } from '../design/decibels.js';
import { resolveOptions } from '../design/spec.js';
import type { AnyFilterOptions, BiquadType } from '../design/types.js';
import { NUMBER, quoted, toNumber } from './preset-text.js';

/** A preset names no rate. A width in octaves, and the fit of a curve, are worked out for this one. */
export const PRESET_RATE = 48000;

const TYPES = new Map<string, BiquadType>(
  Object.entries({
    peaking: 'pk peq modal',
    lowpass: 'lp lpq',
    highpass: 'hp hpq',
    bandpass: 'bp',
    notch: 'no',
    allpass: 'ap',
    lowshelf: 'ls lsc',
    highshelf: 'hs hsc',
  }).flatMap(([type, names]) =>
    names.split(' ').map((name) => [name, type as BiquadType] as const),
  ),
);

const DEFAULT_Q: Partial<Record<BiquadType, number>> = {
  lowpass: Math.SQRT1_2,
  highpass: Math.SQRT1_2,
  bandpass: Math.SQRT1_2,
  notch: 30,
};
const DEFAULT_SLOPE = 0.9;
/** Longer than any line of a real preset, and short enough that no pattern can be slow on it. */
const MOST_LENGTH = 400;

type Fields = Partial<Record<'slope' | 'fc' | 'gain' | 'q' | 'octaves', number>>;
type Warn = (message: string) => void;

function readFrequency(text: string, unit: string | undefined, warn: Warn): number {
  const value = toNumber(text.replace(' ', ''));
  if (unit === 'khz') return Number((1000 * value).toPrecision(15));
  if (!/^\d+[.,]\d{3}$/.test(text)) return value;
  const thousands = Math.round(1000 * value);
  warn(
    `"Fc ${text}" is taken for ${thousands} Hz, as Equalizer APO takes three decimals. For ${value} Hz, write ${text}0`,
  );
  return thousands;
}

function readFields(text: string, warn: Warn): Fields {
  const fields: Fields = {};
  function take(
    name: keyof Fields | undefined,
    pattern: string,
    read = (found: string[]) => toNumber(found[1]),
  ): void {
    const found = new RegExp(`${pattern}(?![\\d.,]*\\d)`).exec(text);
    if (!found) return;
    if (name) fields[name] = read(found);
    text = text.replace(found[0], ' ');
  }
  take('slope', `^ ?(${NUMBER}) ?db`);
  take('fc', `\\bfc ?(\\d{1,2} \\d{3}(?:[.,]\\d+)?|${NUMBER})(?: ?(k?hz))?`, ([, number, unit]) =>
    readFrequency(number, unit, warn),
  );
  take('gain', `\\bgain ?(${NUMBER})(?: ?db)?`);
  take('q', `\\bq ?(${NUMBER})`);
  take('octaves', `\\bbw oct ?(${NUMBER})`);
  // REW notes the decay that a modal filter was made for.
  take(undefined, `\\bt60 target ?${NUMBER}(?: ?ms)?`);
  if (/[^\s,;]/.test(text))
    throw new RangeError(
      `${quoted(text.trim())} cannot be read: a filter has one each of "Fc n Hz", "Gain n dB", and "Q n" or "BW Oct n"`,
    );
  return fields;
}

/** A + 1/A, with A = 10^(gain/40). It ties a shelf's slope S to its Q: 1/Q² = (A + 1/A)(1/S - 1) + 2. */
const spreadOf = (gain: number): number => toGain(gain / 2) + toGain(-gain / 2);

function shelfOf(name: string, fields: Fields, warn: Warn): { frequency: number; Q: number } {
  const { fc = 0, gain = 0, q, slope } = fields;
  if (fields.octaves !== undefined)
    throw new RangeError('a shelf takes a Q or a slope in dB; got "BW Oct"');
  const S = q ? 1 / ((q ** -2 - 2) / spreadOf(gain) + 1) : slope ? slope / 12 : DEFAULT_SLOPE;
  const Q = q || (spreadOf(gain) * (1 / S - 1) + 2) ** -0.5;
  if (Number.isNaN(Q))
    throw new RangeError(`a slope of ${slope} dB is too steep for a gain of ${gain} dB`);
  if (name.endsWith('c') || !(q || slope)) return { frequency: fc, Q };

  const toCentre = 10 ** (Math.abs(gain) / (80 * S));
  const frequency = name === 'ls' ? fc * toCentre : fc / toCentre;
  const type = name.toUpperCase();
  if (q)
    warn(
      `${type} with a Q names a corner, so the shelf is centred on ${Number(frequency.toPrecision(4))} Hz. AutoEq wrote it for a centre until May 2023: if the file is one of those, write ${type}C`,
    );
  return { frequency, Q };
}

function qOf(type: BiquadType, { fc = 0, q, octaves }: Fields): number | undefined {
  if (q || !octaves) return q || DEFAULT_Q[type];
  const w = (2 * Math.PI * fc) / PRESET_RATE;
  return 0.5 / Math.sinh(((octaves * Math.LN2) / 2) * (w / Math.sin(w)));
}

/** The filter, or nothing for one that is off, empty or left out with a warning. Throws for one that is malformed. */
export function readFilterLine(parameters: string, warn: Warn): AnyFilterOptions | undefined {
  const [state, name = 'none', ...rest] = parameters.toLowerCase().split(' ');
  if (!state || state === 'off' || state === 'none' || (state === 'on' && name === 'none'))
    return undefined;
  if (state !== 'on')
    throw new RangeError(`a filter must begin with ON or OFF; got ${quoted(parameters)}`);
  const type = TYPES.get(name);
  if (!type)
    return void warn(
      `a filter of type ${quoted(name.toUpperCase())} cannot be played, and is left out`,
    );
  if (parameters.length > MOST_LENGTH)
    throw new RangeError(
      `a filter must have at most ${MOST_LENGTH} characters; got ${parameters.length}`,
    );

  const fields = readFields(rest.join(' '), warn);
  const { fc, gain, q, slope, octaves } = fields;
  const isShelf = type.endsWith('shelf');
  const hasGain = isShelf || type === 'peaking';
  // Some programs fill their unused slots with zeros.
  if (fc === 0 && gain === 0) return undefined;
  if (fc === undefined) throw new RangeError('the filter has no "Fc n Hz"');
  if (hasGain && gain === undefined) throw new RangeError('the filter has no "Gain n dB"');
  if ([q, slope, octaves].filter(Boolean).length > 1)
    throw new RangeError('the filter has more than one of a Q, a width and a slope');
  if (slope !== undefined && !isShelf)
    throw new RangeError(`only a shelf takes a slope; got ${slope} dB`);
  if ([q, slope, octaves].some((width = 0) => width < 0))
    throw new RangeError(
      `a Q, a width or a slope must not be negative; got ${q ?? slope ?? octaves}`,
    );
  if (!hasGain && gain) warn(`${name.toUpperCase()} has no gain, so its ${gain} dB is left out`);

  const { frequency, Q } = isShelf
    ? shelfOf(name, fields, warn)
    : { frequency: fc, Q: qOf(type, fields) };
  if (Q === undefined) throw new RangeError('the filter has no "Q n" or "BW Oct n" above 0');
  const filter: AnyFilterOptions = {
    family: 'biquad',
    type,
    frequency,
    // Without the last digits, so that a Q which was exported from dB comes back as it was.
    Q: hasQInDecibels(type) ? Number((20 * Math.log10(Q)).toFixed(12)) + 0 : Q,
    ...(hasGain && { gain }),
  };
  resolveOptions(filter, Infinity);
  return filter;
}
