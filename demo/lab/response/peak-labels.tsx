import type { JSX } from 'preact';
import { toDecibels } from '../../analysis/periodogram.js';
import { withUnit } from '../../state/numbers.js';
import { heightOf, SPECTRUM_RANGE } from '../spectrum/levels.js';
import { average } from '../spectrum/stretch.js';
import { plotSize, shareOf } from './shown.js';

/** In pixels. */
const LABEL = { width: 56, height: 14 };

/** The steady peaks by their frequencies. Of two that would overlap, the louder is named. */
export function PeakLabels(): JSX.Element {
  const [width, height] = plotSize.value;
  const placed: { x: number; y: number; text: string }[] = [];
  for (const { frequency, power } of average.value?.steady.toSorted((a, b) => b.power - a.power) ??
    []) {
    const [x, y] = [shareOf(frequency), Math.min(heightOf(toDecibels(power)), 0.94)];
    const overlaps = placed.some(
      (other) =>
        Math.abs(other.x - x) * width < LABEL.width &&
        Math.abs(other.y - y) * height < LABEL.height,
    );
    const text = frequency < 1000 ? `${frequency.toFixed(1)} Hz` : withUnit(frequency, 'Hz');
    if (x > 0 && x < 1 && !overlaps) placed.push({ x, y, text });
  }
  return (
    <>
      {placed.map(({ x, y, text }) => (
        <span key={text} class="peak-label" style={{ left: `${100 * x}%`, bottom: `${100 * y}%` }}>
          {text}
        </span>
      ))}
    </>
  );
}

export const SpectrumScale = (): JSX.Element => (
  <>
    {[-20, -40, -60, -80, -100].map((level) => (
      <span class="spectrum-scale" aria-hidden style={{ bottom: `${100 * heightOf(level)}%` }}>
        {`${level}`.replace('-', '−')}
        {level === SPECTRUM_RANGE[1] - 20 && ' dBFS'}
      </span>
    ))}
  </>
);
