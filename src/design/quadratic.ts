// Sections as ratios of quadratics in s. For a digital section s = (z - 1)/(z + 1) = j tan(ω/2).
// In this form a response keeps its digits next to DC and Nyquist, where powers of z cancel.
import { type Complex, complex, norm } from './complex.js';
import type { SosRow } from './types.js';

/** c0 + c1·s + c2·s². */
export type Quadratic = [c0: number, c1: number, c2: number];

export interface Ratio {
  top: Quadratic;
  bottom: Quadratic;
}

/** Stands in for an infinite frequency (Nyquist), without making ∞/∞ of a ratio. */
export const TOP_FREQUENCY = 1e30;

/** The monic polynomial with these roots: none, one real, two real or a conjugate pair. */
export function fromRoots(roots: Complex[]): Quadratic {
  if (roots.length === 0) return [1, 0, 0];
  const [a, b] = roots;
  if (roots.length === 1) return [-a.re, 1, 0];
  return [a.im ? norm(a) : a.re * b.re, -a.re - b.re, 1];
}

/** The finite roots. Of two real ones the smaller comes from a division, since the usual formula cancels. */
export function rootsOf([c0, c1, c2]: Quadratic): Complex[] {
  if (!c2) return c1 ? [complex(-c0 / c1 + 0)] : [];
  const middle = -c1 / (2 * c2) + 0;
  const square = middle * middle - c0 / c2;
  const apart = Math.sqrt(Math.abs(square));
  if (square < 0) return [complex(middle, apart), complex(middle, -apart)];
  const large = middle + Math.sign(middle) * apart;
  return [complex(large), complex(large && c0 / c2 / large)];
}

export const fromRow = (row: SosRow): Ratio => ({
  top: [row[0] + row[1] + row[2], 2 * (row[0] - row[2]), row[0] - row[1] + row[2]],
  bottom: [row[3] + row[4] + row[5], 2 * (row[3] - row[5]), row[3] - row[4] + row[5]],
});

/** The row of an analog section, by the bilinear map that puts 1 rad/s at tan(ω/2) = `edge`. */
export function toRow({ top, bottom }: Ratio, edge: number): SosRow {
  function taps([c0, c1, c2]: Quadratic): number[] {
    if (!bottom[2]) return [c0 * edge + c1, c0 * edge - c1, 0];
    const [low, band] = [c0 * edge * edge, c1 * edge];
    return [low + band + c2, 2 * (low - c2), low - band + c2];
  }
  const [b, a] = [taps(top), taps(bottom)];
  return [...b, ...a].map((tap) => tap / a[0]) as SosRow;
}

function power(c: Quadratic, w: number): number {
  const re = c[0] - c[2] * w * w;
  return re * re + c[1] * c[1] * w * w;
}

/** |H(jw)|. */
export const magnitudeAt = ({ top, bottom }: Ratio, w: number): number =>
  Math.sqrt(power(top, w) / power(bottom, w));

/** The angle of H(jw), continuous in w but for a step of π at each zero on the axis. */
export function phaseAt({ top, bottom }: Ratio, w: number): number {
  // Adding 0 turns -0 into 0, which picks the side of atan2's cut.
  const angle = (c: Quadratic): number => Math.atan2(c[1] * w + 0, c[0] - c[2] * w * w);
  return angle(top) - angle(bottom);
}

/** |H(jw)| of a whole cascade. */
export function cascadeMagnitude(ratios: Ratio[], w: number): number {
  let product = 1;
  for (const ratio of ratios) product *= magnitudeAt(ratio, w);
  return product;
}

/**
 * The error in a row's a1 or a2 that would move its resonance by its own width.
 * For an unstable row it is negative or NaN.
 */
export function poleMargin({ bottom: [dc, damping, nyquist] }: Ratio): number {
  const width = Math.min(1, damping / Math.sqrt(dc * nyquist));
  return Math.min(dc * width, nyquist * width, damping);
}
