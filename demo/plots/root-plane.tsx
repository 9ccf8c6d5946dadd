import type { Complex } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { round } from '../state/numbers.js';
import { type Move, Surface, ZoomButtons } from './surface.js';
import { type Colour, cssColour } from './theme.js';
import { moved, type Range } from './view.js';

export interface RootSet {
  poles: Complex[];
  zeros: Complex[];
  colour: Colour;
}

interface Props {
  name: string;
  sets: RootSet[];
  /** What the dashed circle of radius 1 stands for. */
  circle: string;
  /** The half axes of one about the origin. */
  ellipse?: [number, number];
  /** Where the buttons zoom in to. */
  focus: Complex;
}

const SIZE = 280;
const WHOLE: Range[] = [
  [-1, 1],
  [-1, 1],
];
const BOUNDS = { widest: [-1, 1] as Range, narrowest: 1e-6 };

/** Poles as crosses and zeros as rings, on a complex plane with equal scales. */
export function RootPlane({ name, sets, circle, ellipse, focus }: Props): JSX.Element {
  const [[across, up], setView] = useState(WHOLE);
  const reach =
    1.15 *
    Math.max(
      1,
      ...sets
        .flatMap(({ poles, zeros }) => [...poles, ...zeros])
        .map(({ re, im }) => Math.hypot(re, im)),
    );
  const shareOf = (value: number, [low, high]: Range): number =>
    (value / reach - low) / (high - low);
  const [x, y] = [
    (re: number) => SIZE * shareOf(re, across),
    (im: number) => SIZE * (1 - shareOf(im, up)),
  ] as ((value: number) => number)[];
  const onMove = ({ factor, about, shift }: Move): void =>
    setView((view) => view.map((range, n) => moved(range, BOUNDS, factor, about[n], shift[n])));
  const onReset = (): void => setView(WHOLE);
  const aim = [shareOf(focus.re, across), shareOf(focus.im, up)];
  const shift = aim.map((share) => (share - 0.5) / 2) as Move['shift'];
  const toFocus = (move: Move): void =>
    onMove(move.factor < 1 ? { ...move, about: aim as Move['about'], shift } : move);

  function marks(roots: Complex[], mark: JSX.Element): JSX.Element[] {
    const counts = new Map<string, number>();
    for (const { re, im } of roots) {
      const place = `${x(re).toFixed(3)} ${y(im).toFixed(3)}`;
      counts.set(place, (counts.get(place) ?? 0) + 1);
    }
    return [...counts].map(([place, count]) => (
      <g transform={`translate(${place})`}>
        {mark}
        {count > 1 && (
          <text x="4" y="-5">
            ×{count}
          </text>
        )}
      </g>
    ));
  }
  // Only the arc in view: a dashed circle a million pixels round would take the browser for ever.
  const [middle, width] = [
    Math.atan2(up[0] + up[1], across[0] + across[1]),
    (across[1] - across[0]) * reach,
  ];
  const arc = Array.from(
    { length: 97 },
    (_, n) => middle + (n / 48 - 1) * (width < 0.5 ? 2 * width : Math.PI),
  );
  return (
    <figure class="plane">
      <Surface label={`The ${name}`} {...{ onMove, onReset }}>
        <svg viewBox={`0 0 ${SIZE} ${SIZE}`} role="img" aria-label={`The ${name}`}>
          <path class="rule" d={`M0 ${y(0)}H${SIZE}M${x(0)} 0V${SIZE}`} />
          <polyline
            class="rule"
            stroke-dasharray="3 3"
            points={arc.map((a) => `${x(Math.cos(a))},${y(Math.sin(a))}`).join(' ')}
          />
          {ellipse && (
            <ellipse
              class="locus"
              cx={x(0)}
              cy={y(0)}
              rx={x(ellipse[0]) - x(0)}
              ry={y(0) - y(ellipse[1])}
            />
          )}
          <text x={SIZE - 2} y={SIZE - 4} text-anchor="end">
            Real
          </text>
          <text x="3" y="11">
            Imaginary
          </text>
          {sets.map(({ poles, zeros, colour }) => (
            <g style={{ stroke: cssColour(colour) }}>
              {marks(zeros, <circle r="3.5" />)}
              {marks(poles, <path d="M-3 -3L3 3M-3 3L3 -3" />)}
            </g>
          ))}
        </svg>
      </Surface>
      <figcaption>
        <strong>The {name}</strong>
        <span class="hint">
          The circle is {circle}. The view is {round(width, 2)} wide.
        </span>
        <span class="tools">
          <ZoomButtons of={`the ${name}`} onMove={toFocus} onReset={onReset} />
        </span>
      </figcaption>
    </figure>
  );
}
