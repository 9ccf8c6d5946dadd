import { SECTION_SIZE } from '../kernel/layout.js';
import type { Program } from '../protocol.js';
import { respond } from '../kernel/state-variable.js';

/**
 * Whether a straight line from one program's sections to the other's passes through sensible
 * filters: no section moves more than eightfold, and half way the level at DC, at the cutoff
 * (or centre) and at Nyquist is within about 1 dB of its range at the two ends.
 */
export function canGlide(from: Program, to: Program): boolean {
  if (!from.shape || from.shape !== to.shape) return false;
  const near = (x: number, n: number): boolean =>
    n % SECTION_SIZE > 1 || (x < 8 * to.sections[n] && to.sections[n] < 8 * x);
  const halfWay = from.sections.map((x, n) => (x + to.sections[n]) / 2);
  const probes = /band|peaking|notch|allpass/.test(from.shape) ? [0, 1, 1e9] : [0, 1e9];
  return (
    from.sections.every(near) &&
    probes.every((w) => {
      const [a, b, middle] = [from.sections, to.sections, halfWay].map((s) => respond(s, w)[0]);
      return middle < 1.12 * Math.max(a, b) + 0.01 && middle > Math.min(a, b) / 1.12 - 0.01;
    })
  );
}
