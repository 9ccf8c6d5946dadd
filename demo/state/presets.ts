import type { AnyFilterOptions } from 'chebyshev-worklet';

const RUMBLE: AnyFilterOptions = {
  family: 'chebyshev2',
  type: 'highpass',
  order: 6,
  frequency: 60,
  edge: 'half-power',
};

/** Notches 6 Hz wide on the mains and seven harmonics. Their floors are wide enough for its drift. */
const hum = (mains: number): AnyFilterOptions[] =>
  Array.from({ length: 8 }, (_, n) => ({
    ...({
      family: 'chebyshev2',
      type: 'bandstop',
      order: 3,
      attenuation: 50,
      edge: 'half-power',
    } as const),
    frequency: [mains * (n + 1) - 3, mains * (n + 1) + 3],
  }));

export const PRESETS: Record<string, AnyFilterOptions[]> = {
  'Clean a voice': [RUMBLE, ...hum(50)],
  'Clean a voice, 60 Hz mains': [RUMBLE, ...hum(60)],
  Rumble: [RUMBLE],
  'Mains hum, 50 Hz': hum(50),
  'Mains hum, 60 Hz': hum(60),
  'Telephone band': [{ type: 'bandpass', order: 6, frequency: [300, 3400], ripple: 0.5 }],
  Subwoofer: [{ order: 6, frequency: 80, ripple: 0.1 }],
  'Brick wall': [{ order: 48, frequency: 4000, ripple: 0.1 }],
  'Synth sweep': [{ order: 6, frequency: 900, ripple: 1, resonance: 9 }],
};
