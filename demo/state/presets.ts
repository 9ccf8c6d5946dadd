import type { Item } from './slot.js';

const RUMBLE: Item = {
  family: 'chebyshev2',
  type: 'highpass',
  order: 6,
  frequency: 60,
  edge: 'half-power',
};

/** Wider than a hum that has been measured needs, since the mains may be some tenths of a hertz off. */
const hum = (frequency: number): Item => ({
  hum: { frequency, width: 6, count: 8, harmonics: 'all' },
});

export const PRESETS: Record<string, Item[]> = {
  'Clean a voice': [RUMBLE, hum(50)],
  'Clean a voice, 60 Hz mains': [RUMBLE, hum(60)],
  Rumble: [RUMBLE],
  'Mains hum, 50 Hz': [hum(50)],
  'Mains hum, 60 Hz': [hum(60)],
  'Telephone band': [{ type: 'bandpass', order: 6, frequency: [300, 3400], ripple: 0.5 }],
  Subwoofer: [{ order: 6, frequency: 80, ripple: 0.1 }],
  'Brick wall': [{ order: 48, frequency: 4000, ripple: 0.1 }],
  'Synth sweep': [{ order: 6, frequency: 900, ripple: 1, resonance: 9 }],
};
