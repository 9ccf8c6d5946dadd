import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import { analyse } from '../../analysis/analyse.js';
import type { Spectrogram } from '../../analysis/spectrogram.js';
import { axisIn, FREQUENCY_AXIS } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { chain, overall, slots } from '../../state/chain.js';
import { messageOf } from '../../state/notice.js';
import { designAt } from '../../state/slot.js';
import { stretch } from '../spectrum/stretch.js';

/** In dBFS. */
const [DARKEST, BRIGHTEST] = [-100, -10];
/** From black through purple and orange to pale yellow, ever lighter. */
const COLOURS = [
  [0, 0, 8],
  [70, 15, 110],
  [180, 55, 90],
  [245, 135, 20],
  [252, 250, 180],
];
/** Milliseconds for which the chain must have rested before it is drawn anew. */
const PATIENCE = 250;

function paint(levels: Float32Array, width: number, height: number): HTMLCanvasElement {
  const image = new ImageData(width, height);
  levels.forEach((level, n) => {
    const place =
      Math.min(Math.max((level - DARKEST) / (BRIGHTEST - DARKEST), 0), 0.999) *
      (COLOURS.length - 1);
    const [from, to] = COLOURS.slice(Math.floor(place));
    for (let c = 0; c < 3; c++) image.data[4 * n + c] = from[c] + (place % 1) * (to[c] - from[c]);
    image.data[4 * n + 3] = 255;
  });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

function Picture({
  of,
  side,
  start,
}: {
  of: Spectrogram;
  side: 'before' | 'after';
  start: number;
}): JSX.Element {
  const times: [number, number] = [start, start + of.seconds];
  const [canvas, data] = useMemo(
    () => [paint(of[side], of.columns, of.rows), [times, [null, null]]] as const,
    [of],
  );
  const draw = ({ ctx, bbox }: uPlot): void =>
    ctx.drawImage(canvas, bbox.left, bbox.top, bbox.width, bbox.height);
  return (
    <Plot
      label={`The spectrogram ${side} the chain`}
      x={axisIn(side === 'before' ? 'Before: time' : 'After: time', 's', times)}
      y={{ ...FREQUENCY_AXIS, range: of.range }}
      series={[{ colour: 'muted' }]}
      data={data as never}
      backdrop={draw}
    />
  );
}

export function SpectrogramView(): JSX.Element {
  const measured = stretch.value;
  const [drawn, setDrawn] = useState<{ result: Spectrogram; of: typeof measured }>();
  const [status, setStatus] = useState<number | string>();
  useEffect(() => {
    if (!measured) return undefined;
    const stop = new AbortController();
    async function work(of: NonNullable<typeof measured>): Promise<void> {
      const sos = designAt(slots.value, of.sound.sampleRate, overall.value)?.sos ?? [
        [1, 0, 0, 1, 0, 0],
      ];
      const result = await analyse(
        'spectrogram',
        of,
        { signal: stop.signal, onProgress: setStatus },
        sos,
      );
      if (!result) return;
      setDrawn({ result, of });
      setStatus(undefined);
    }
    setStatus(0);
    const timer = setTimeout(
      () => work(measured).catch((error) => setStatus(`It cannot be drawn: ${messageOf(error)}`)),
      PATIENCE,
    );
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [measured, chain.value]);

  if (!measured)
    return <p>Open a file or record a take, to see how its spectrum changes in time.</p>;
  const start = measured.span?.[0] ?? 0;
  return (
    <div class="spectrogram">
      <div class="pair">
        {drawn?.of === measured &&
          (['before', 'after'] as const).map((side) => (
            <Picture of={drawn.result} side={side} start={start} />
          ))}
      </div>
      <p class="hint">
        {typeof status === 'string'
          ? status
          : 'Black is −100 dBFS, and white −10. Hum and whines are level lines.'}{' '}
        {typeof status === 'number' && (
          <progress aria-label="Drawing the spectrogram" value={status} />
        )}
      </p>
    </div>
  );
}
