import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { notchesOf } from '../../plots/surface.js';
import { cssColour } from '../../plots/theme.js';
import {
  changeSlot,
  edits,
  mask,
  options,
  rate,
  removeFilter,
  select,
  selected,
  slot,
  slots,
} from '../../state/chain.js';
import { attempt } from '../../state/notice.js';
import { clamp, hertz, round } from '../../state/numbers.js';
import type { Options } from '../../state/options.js';
import { type Grip, grips, placesOf } from './grips.js';
import { heightOption, sharpen } from './moves.js';
import { frequencies, frequencyAt, heldLevels, levels, plotSize, shareOf } from './shown.js';

/** Pixels that a drag must go before it counts, so that a sideways one leaves the height alone. */
const SLACK = { sideways: 3, upright: 9 };
const SEMITONES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageDown: -12,
  PageUp: 12,
};

let resting: ReturnType<typeof setTimeout>;

function sharpenSelected(steps: number, byOrder?: boolean): void {
  if (!mask.value) attempt(() => sharpen(steps, byOrder));
  // A turn of the wheel has no end of its own. A drag has, and must stay one step.
  clearTimeout(resting);
  resting = setTimeout(() => heldLevels.value || edits.settle(), 400);
}

/** A pinch about the selected filter's handle is its own. Closing it makes the filter sharper. */
export function pinchHandle(factor: number, [x, y]: [number, number]): boolean {
  const all = grips();
  const [across, up] = placesOf(all)[all.findIndex(({ index }) => index === selected.value)];
  if (!heldLevels.value && !(Math.abs(x - across) < 0.1 && Math.abs(y - up) < 0.25)) return false;
  sharpenSelected(-Math.log(factor) / Math.log(0.85));
  return true;
}

function Handle({ grip, place: [x, y] }: { grip: Grip; place: number[] }): JSX.Element | null {
  const { index, label, frequency, minor, set } = grip;
  const drag = useRef<{
    x: number;
    y: number;
    frequency: number;
    from: Options;
    sideways?: true;
    upright?: true;
  }>(null);
  const [low, high] = frequencies.value;
  function move(to: number, decibels = 0, from = options.value): void {
    // As many digits as a pixel tells apart.
    const digits = 3 + Math.max(0, Math.ceil(-Math.log10(Math.log(high / low) / 7)));
    attempt(() =>
      set(
        to === (drag.current?.frequency ?? frequency)
          ? to
          : round(clamp(to, Math.min(1, low), 0.498 * rate.value), digits),
        decibels,
        from,
      ),
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const fine = Math.min(shiftKey ? 0.2 : 1, Math.log2(high / low) / 5);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in SEMITONES)
      move(frequency * 2 ** ((SEMITONES[key] * (key[0] === 'P' ? 1 : fine)) / 12));
    else if (key === 'Home' || key === 'End') move(key === 'Home' ? low : high);
    else if (/^Arrow/.test(key))
      move(frequency, (key === 'ArrowUp' ? 1 : -1) * (shiftKey ? 0.1 : 1));
    else if (/^[-+=[\]]$/.test(key)) sharpenSelected(/[-[]/.test(key) ? -1 : 1, /[[\]]/.test(key));
    else if (key === 'Enter') attempt(() => changeSlot({ on: !slot.value.on }));
    else if (key === 'Delete' || key === 'Backspace') {
      (event.currentTarget as HTMLElement).parentElement?.focus();
      attempt(removeFilter);
    } else return;
    event.preventDefault();
  }
  function onPointerDown(event: PointerEvent): void {
    if (!event.isPrimary) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    select(index);
    heldLevels.value = levels.value;
    drag.current = { x: event.clientX, y: event.clientY, frequency, from: options.value };
  }
  function onPointerMove({ currentTarget, clientX, clientY }: PointerEvent): void {
    const start = drag.current;
    if (!start) return;
    const { width, height } = (
      (currentTarget as HTMLElement).parentElement as HTMLElement
    ).getBoundingClientRect();
    const [across, up] = [clientX - start.x, start.y - clientY];
    if (Math.abs(across) > SLACK.sideways) start.sideways = true;
    if (Math.abs(up) > SLACK.upright) start.upright = true;
    const to = start.sideways
      ? frequencyAt(clamp(shareOf(start.frequency) + across / width, 0, 1))
      : start.frequency;
    // A pinch may have changed the order or the width meanwhile.
    const from = minor
      ? start.from
      : {
          ...options.value,
          gain: start.from.gain,
          resonance: start.from.resonance,
          ...(heightOption(start.from) === 'Q' && { Q: start.from.Q }),
        };
    move(to, start.upright ? (up / height) * (levels.value[1] - levels.value[0]) : 0, from);
  }
  function onLostPointerCapture(): void {
    drag.current = null;
    heldLevels.value = undefined;
  }
  function onWheel(event: WheelEvent): void {
    select(index);
    sharpenSelected(notchesOf(event), event.shiftKey);
  }

  const own = index === selected.value;
  if ((x < -0.001 || x > 1.001) && !own) return null;
  const height = own && !minor && !mask.value ? heightOption(options.value) : undefined;
  const value =
    hertz(frequency) +
    (height && options.value[height] ? `, ${options.value[height]} dB ${height}` : '') +
    (own && height !== 'Q' && options.value.Q !== undefined ? `, Q ${round(options.value.Q)}` : '');
  const classes = {
    handle: true,
    minor,
    own,
    off: !slots.value[index].on,
    'on-the-right': x > 0.6,
    // Away from the top, and from the edges of a cut.
    'tag-below': y > 0.85 || (height === 'gain' && options.value.gain < 0),
  };
  return (
    <div
      class={Object.keys(classes)
        .filter((name) => classes[name as 'own'])
        .join(' ')}
      style={{
        left: `${100 * clamp(x, 0, 1)}%`,
        bottom: `${100 * y}%`,
        '--own': cssColour(slots.value[index].colour),
      }}
      role="slider"
      tabIndex={0}
      aria-label={`${label} on the plot`}
      aria-describedby="handle-help"
      aria-valuemin={0}
      aria-valuemax={rate.value / 2}
      aria-valuenow={frequency}
      aria-valuetext={value}
      onFocus={() => select(index)}
      {...{ onKeyDown, onPointerDown, onPointerMove, onLostPointerCapture, onWheel }}
    >
      <span class="knob">{!minor && index + 1}</span>
      {own && (
        <span class="tag">
          {label} {value}
        </span>
      )}
    </div>
  );
}

export function Handles(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) => (plotSize.value = [contentRect.width, contentRect.height]),
    );
    observer.observe(holder.current?.parentElement as HTMLElement);
    return () => observer.disconnect();
  }, []);
  const all = grips();
  const places = placesOf(all);
  return (
    <>
      <div ref={holder} hidden />
      {all.map((grip, n) => (
        <Handle key={grip.key} grip={grip} place={places[n]} />
      ))}
    </>
  );
}
