import { type SectionRoots, transform } from './band-transform.js';
import { biquadSection } from './biquad.js';
import { complex, norm } from './complex.js';
import { toGain } from './decibels.js';
import { FAMILIES } from './families/index.js';
import { withEdgeAt } from './families/prototype.js';
import { fromRoots, magnitudeAt, type Ratio, TOP_FREQUENCY } from './quadratic.js';
import { isShelf, resonates } from './spec.js';
import type { AnySettings, Settings } from './types.js';

/** An analog filter with its edge or centre at 1 rad/s. */
export interface AnalogFilter {
  /** In running order. That of a low-pass or high-pass ends with the sharpest. */
  sections: SectionRoots[];
  /** The frequency that the prototype's DC went to. */
  reference: number;
  /** The gain there. */
  level: number;
}

/**
 * A running order for pairs sorted by sharpness: each sharp one follows a dull partner, and the
 * pairs are ordered by the same rule (the Lebedev-Finogenov permutation). Every partial cascade
 * then resembles the whole, so rounding noise is not amplified. It depends on the count alone, so
 * a section keeps its place when the ripple or the width changes.
 */
function interleave(count: number): number[] {
  if (count < 2) return [0];
  const order: number[] = [];
  for (const sharp of interleave(Math.ceil(count / 2))) {
    if (2 * sharp + 1 < count) order.push(count - 1 - sharp);
    order.push(sharp);
  }
  return order;
}

/** Divides the damping of a pair of poles by a gain in dB, and keeps their frequency. They may turn real. */
function resonate(section: SectionRoots, decibels: number): void {
  const [pole] = section.poles;
  const re = pole.re / toGain(decibels);
  const square = norm(pole) - re * re;
  const apart = Math.sqrt(Math.abs(square));
  section.poles = [1, -1].map((side) =>
    square > 0 ? complex(re, side * apart) : complex(re + side * apart),
  );
}

export const analogFilter = (settings: AnySettings, width: number): AnalogFilter =>
  settings.family === 'biquad'
    ? biquadSection(settings)
    : fromPrototype(settings as Settings, width);

function fromPrototype(settings: Settings, width: number): AnalogFilter {
  const { type } = settings;
  const family = FAMILIES[settings.family];
  const shelf = isShelf(type) && family.shelf;
  const prototype = (shelf || family.lowpass)(settings);
  const pairs =
    !shelf && settings.edge === 'half-power'
      ? withEdgeAt(prototype.pairs, family.halfPower(settings))
      : prototype.pairs;
  const centred = type === 'bandpass' || type === 'bandshelf';
  const sections = transform(
    interleave(pairs.length).map((k) => pairs[k]),
    type,
    width,
  );
  if (settings.resonance && resonates(settings))
    resonate(sections[sections.length - 1], settings.resonance);
  return {
    sections,
    reference: centred ? 1 : type.startsWith('high') ? TOP_FREQUENCY : 0,
    level: !shelf && settings.normalize === 'dc' ? 1 : prototype.dcGain,
  };
}

/** The cascade as polynomials, each with unit gain at the reference but the last, which has the level. */
export function analogRatios({ sections, reference, level }: AnalogFilter): Ratio[] {
  return sections.map(({ zeros, poles }, k) => {
    const top = fromRoots(zeros);
    const bottom = fromRoots(poles);
    const gain = (k === sections.length - 1 ? level : 1) / magnitudeAt({ top, bottom }, reference);
    return { top: [top[0] * gain, top[1] * gain, top[2] * gain], bottom };
  });
}
