import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { graph } from '../../audio/graph.js';
import type { Probe } from '../../audio/probe.js';
import { clamp } from '../../state/numbers.js';
import { LevelField } from '../../widgets/level-field.js';
import { useFrames } from '../../widgets/use-frames.js';

const FLOOR = -60;
/** Milliseconds for which the clip light stays on. */
const HOLD = 2000;
/** The same for the number beside a meter, so that it can be read. */
const NUMBER_HOLD = 700;

function Meter({ label, probe }: { label: string; probe?: Probe }): JSX.Element {
  const [level, setLevel] = useState(FLOOR);
  const [clipped, setClipped] = useState(false);
  const [held, setHeld] = useState('');
  const lastClip = useRef(-Infinity);
  const highest = useRef({ peak: 0, time: 0 });
  useFrames(!!probe, () => {
    const peak = probe?.peak() ?? 0;
    if (peak >= 1) lastClip.current = performance.now();
    setClipped(performance.now() - lastClip.current < HOLD);
    const time = performance.now();
    if (peak > highest.current.peak || time - highest.current.time > NUMBER_HOLD)
      highest.current = { peak, time };
    const decibels = 20 * Math.log10(highest.current.peak);
    setHeld(decibels > -100 ? decibels.toFixed(1).replace('-', '−') : '');
    setLevel(clamp(Math.round(20 * Math.log10(peak)), FLOOR, 0));
  });
  return (
    <div class="meter">
      <span>{label}</span>
      <div
        role="meter"
        aria-label={`${label} peak in dBFS`}
        aria-valuemin={FLOOR}
        aria-valuemax={0}
        aria-valuenow={level}
      >
        <div style={{ transform: `scaleX(${1 - level / FLOOR})` }} />
      </div>
      <span class="reading">{held || '−∞'} dB</span>
      <span
        class={clipped ? 'clip lit' : 'clip'}
        role="img"
        aria-label={`${label} ${clipped ? 'is clipping' : 'is not clipping'}`}
      >
        Clip
      </span>
    </div>
  );
}

export function OutputPanel(): JSX.Element {
  const probes = graph.value?.probes;
  return (
    <section class="card output" aria-label="Output">
      <LevelField max={12} />
      <Meter label="In" probe={probes?.input} />
      <Meter label="Out" probe={probes?.output} />
    </section>
  );
}
