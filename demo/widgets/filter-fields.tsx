import type { JSX } from 'preact';
import {
  applies,
  type Band,
  bandOf,
  ALL_FAMILIES,
  BIQUAD_TYPES,
  hasGain,
  isBand,
  isPass,
  isShelf,
  type Options,
  TYPES,
  withBand,
  withFamily,
  withType,
} from '../state/options.js';
import { round } from '../state/numbers.js';
import { Choice } from './choice.js';
import { NumberField } from './number-field.js';

export const FREQUENCY = { unit: 'Hz', slider: { min: 10, max: 23000 } };
export const AMOUNTS = {
  gain: { label: 'Gain', unit: 'dB', slider: { min: -40, max: 40, step: 0.5 } },
  resonance: { label: 'Resonance', unit: 'dB', slider: { min: -12, max: 48, step: 0.5 } },
  ripple: { label: 'Ripple', unit: 'dB', slider: { min: 0.01, max: 12 } },
  attenuation: { label: 'Attenuation', unit: 'dB', slider: { min: 10, max: 140, step: 1 } },
};

const PLAIN_Q = { slider: { min: 0.1, max: 30 } };
const Q_IN_DECIBELS = { unit: 'dB', slider: { min: -20, max: 30, step: 0.5 } };

const BAND = {
  low: { label: 'Low edge', ...FREQUENCY },
  high: { label: 'High edge', ...FREQUENCY },
  centre: { label: 'Centre', ...FREQUENCY },
  bandwidth: { label: 'Bandwidth', unit: 'oct', slider: { min: 0.02, max: 10 } },
};

/** A number that follows from the stated ones has as many digits as tell the band's edges apart. */
function shownOf(band: Band, name: keyof Band, { frequency }: Options): number {
  const isStated = (name === 'low' || name === 'high') === Array.isArray(frequency);
  const digits =
    name === 'bandwidth'
      ? 3
      : Math.max(4, 3 + Math.round(Math.log10(band.high / (band.high - band.low))));
  return isStated ? band[name] : round(band[name], digits);
}

interface Props {
  options: Options;
  /** Options that something else sets. */
  without?: keyof Options;
  /** May throw, to refuse the options. */
  onChange(options: Options): void;
}

/** A control for each option that applies. */
export function FilterFields({ options, without, onChange }: Props): JSX.Element {
  const shown = (name: keyof Options): boolean => name !== without && applies(name, options);
  const bind = <Name extends keyof Options>(
    name: Name,
  ): { value: Options[Name]; onChange(value: Options[Name]): void } => ({
    value: options[name],
    onChange: (value) => onChange({ ...options, [name]: value }),
  });
  const band = bandOf(options);
  const bandFields: (keyof Band)[] =
    without === 'frequency'
      ? ['bandwidth']
      : without === 'bandwidth'
        ? ['centre']
        : ['low', 'high', 'centre', 'bandwidth'];

  return (
    <>
      <Choice
        label="Family"
        choices={ALL_FAMILIES}
        isDisabled={(family) =>
          family === 'elliptic' && (hasGain(options.type) || options.type === 'allpass')
        }
        value={options.family}
        onChange={(family) => onChange(withFamily(options, family))}
      />
      <Choice
        label="Type"
        choices={options.family === 'biquad' ? BIQUAD_TYPES : TYPES}
        isDisabled={(type) => options.family === 'elliptic' && isShelf(type)}
        value={options.type}
        onChange={(type) => onChange(withType(options, type))}
      />
      {shown('order') && (
        <NumberField label="Order" slider={{ min: 1, max: 64, step: 1 }} {...bind('order')} />
      )}
      {isBand(options) &&
        bandFields.map((name) => (
          <NumberField
            key={name}
            {...BAND[name]}
            value={shownOf(band, name, options)}
            onChange={(value) => onChange(withBand(options, name, value))}
          />
        ))}
      {!isBand(options) && shown('frequency') && (
        <NumberField label="Frequency" {...FREQUENCY} {...bind('frequency')} value={band.centre} />
      )}
      {options.Q !== undefined && (
        <NumberField
          label="Q"
          {...(isPass(options.type) ? Q_IN_DECIBELS : PLAIN_Q)}
          {...bind('Q')}
          value={options.Q}
        />
      )}
      {(['gain', 'resonance', 'ripple', 'attenuation'] as const).filter(shown).map((name) => (
        <NumberField key={name} {...AMOUNTS[name]} {...bind(name)} />
      ))}
      <details class="rare">
        <summary>More options</summary>
        {shown('edge') && (
          <Choice
            label="Edge"
            hint="Which point of the slope the frequency marks. At half power, all families line up."
            choices={{ ripple: 'End of the ripple', 'half-power': 'Half power (−3 dB)' }}
            {...bind('edge')}
          />
        )}
        {shown('normalize') && (
          <Choice
            label="Normalize"
            hint="An even order starts at the bottom of its ripple. This chooses which level is 0 dB."
            choices={{
              peak: '0 dB at the peak',
              dc: `0 dB at ${options.type === 'highpass' ? 'Nyquist' : options.type === 'bandpass' ? 'the centre' : 'DC'}`,
            }}
            {...bind('normalize')}
          />
        )}
        <Choice
          label="Method"
          hint="How the analog design becomes digital. Prewarped puts the edges where you ask."
          choices={{
            bilinear: 'Bilinear, prewarped',
            'bilinear-unwarped': 'Bilinear, unwarped',
            'matched-z': 'Matched z',
          }}
          {...bind('method')}
        />
      </details>
    </>
  );
}
