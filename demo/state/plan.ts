import { signal } from '@preact/signals';
import {
  createListeningTest,
  type AnyFilter,
  type TestRecord,
  type TestSetup,
  type ThresholdSetup,
} from 'chebyshev-worklet/listening';
import { round } from './numbers.js';
import { bandOf, filtersIn, hasGain, type Options, RATE } from './options.js';
import { QUESTIONS } from './questions.js';

export const KINDS = { abx: 'ABX', rating: 'Rating', threshold: 'Threshold' };

export const SOURCE_NAMES = { music: 'Built-in loop', file: 'A file', microphone: 'Microphone' };

export type SourceKind = keyof typeof SOURCE_NAMES;
export type Setup = TestSetup<AnyFilter>;
export type LabRecord = TestRecord<AnyFilter>;

/** A listening test, as it is before anyone takes it. */
export interface Plan {
  setup: Setup;
  match: boolean;
  /** A file has a name and a fingerprint, once it has been chosen. Links of version 1 have no sound. */
  sound?: { kind: SourceKind; name?: string; fingerprint?: string };
}

/** Checks a set-up, and fills in its defaults. */
export const completeSetup = (setup: Setup): Setup =>
  createListeningTest(setup, { sampleRate: RATE }).toJSON().setup;

/** Whether it has biquads or sounds of its own, which only the newest links and studies hold. */
export const needsNewest = (setup: Setup): boolean =>
  createListeningTest(setup, { sampleRate: RATE }).toJSON().version > 2;

/** Its trials or rounds. A threshold test has no fixed number. */
export const trialsOf = (setup: Setup): number | undefined =>
  setup.kind === 'abx' ? setup.trials : setup.kind === 'rating' ? setup.rounds : undefined;

/** Checks a plan that comes from outside. */
export function checkPlan(plan: Plan): Plan {
  const checked = { setup: completeSetup(plan?.setup), match: plan.match !== false };
  if (plan.sound === undefined) return checked;
  const { kind, name, fingerprint } = Object(plan.sound) as NonNullable<Plan['sound']>;
  if (
    !Object.hasOwn(SOURCE_NAMES, kind) ||
    ![name, fingerprint].every((text) => typeof (text ?? '') === 'string')
  )
    throw new Error('its sound is not one that this page knows');
  return { ...checked, sound: { kind, name, fingerprint } };
}

/** The test that is being set up. */
export const plan = signal<Plan>({
  setup: completeSetup(Object.values(QUESTIONS)[0]),
  match: true,
  sound: { kind: 'music' },
});

/** Throws if the test cannot be run, and the last good one stays. */
export function setSetup(setup: Setup): void {
  plan.value = { ...plan.value, setup: completeSetup(setup) };
}

/** A staircase on one option of a filter, from where it is plain to where it is faint. */
export function staircaseOn(
  filter: Options,
  option: ThresholdSetup['option'],
): ThresholdSetup<AnyFilter> {
  const { centre, bandwidth } = bandOf(filter);
  const { type, gain } = filter;
  const fadesUpwards = type === 'lowpass' || type === 'highshelf' || type.startsWith('band');
  const start = round(centre, 3);
  const ends = {
    frequency: fadesUpwards ? [Math.min(start, 8000), 21000] : [Math.max(start, 100), 10],
    ripple: [filter.edge === 'half-power' ? 3 : 18, 0.1],
    attenuation: [20, 100],
    gain: [gain < 0 ? -12 : 12, gain < 0 ? -0.1 : 0.1],
    bandwidth: type === 'bandpass' ? [2, 12] : [3, 0.02],
  };
  const [easiest, hardest] = ends[option];
  const base = { ...filter, frequency: round(centre, 6), bandwidth: round(bandwidth, 6) };
  // Ripple and leakage are told from the same filter without them.
  const clean = { ripple: { ripple: 0.01 }, attenuation: { attenuation: 140 } };
  const reference = option in clean ? { ...base, ...clean[option as keyof typeof clean] } : null;
  return { kind: 'threshold', filter: base, option, easiest, hardest, reference };
}

/** A test of a filter against the unfiltered sound. A staircase takes only the first of a chain. */
export function setupFor(kind: Setup['kind'], filter: NonNullable<AnyFilter>, name: string): Setup {
  if (kind === 'abx') return { kind, b: { name, filter } };
  if (kind === 'rating') return { kind, conditions: [{ name, filter }] };
  const [first] = filtersIn(filter);
  return staircaseOn(first, hasGain(first.type) ? 'gain' : 'frequency');
}

/** The options that a threshold test can vary. */
export const VARIED = {
  frequency: { name: 'Cutoff', unit: 'Hz' },
  ripple: { name: 'Ripple', unit: 'dB' },
  attenuation: { name: 'Attenuation', unit: 'dB' },
  gain: { name: 'Gain', unit: 'dB' },
  bandwidth: { name: 'Bandwidth', unit: 'oct' },
};
