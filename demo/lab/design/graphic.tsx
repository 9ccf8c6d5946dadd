import type { JSX } from 'preact';
import { overall, setOverall } from '../../state/chain.js';
import { attempt } from '../../state/notice.js';
import { hertz, round, withUnit } from '../../state/numbers.js';
import { centresOf, resampled, SLIDER_RANGE } from '../../state/overall.js';

const SIZES = { Off: 0, Octaves: 10, Thirds: 31 };

function Slider({ index, frequency }: { index: number; frequency: number }): JSX.Element {
  const level = overall.value.sliders[index];
  const move = (to: number): boolean =>
    attempt(() => setOverall({ sliders: overall.value.sliders.with(index, to) }));
  const shown = level.toFixed(1).replace('.0', '').replace('-', '−');
  return (
    <div class="band">
      <span aria-hidden>{level > 0 ? `+${shown}` : shown}</span>
      <input
        type="range"
        aria-label={`Level at ${hertz(round(frequency))}`}
        aria-orientation="vertical"
        aria-valuetext={`${level} dB`}
        min={-SLIDER_RANGE}
        max={SLIDER_RANGE}
        step={0.5}
        value={level}
        onInput={({ currentTarget }) => move(currentTarget.valueAsNumber)}
        onDblClick={() => move(0)}
      />
      <span aria-hidden>
        {withUnit(frequency, '', frequency > 100 && frequency < 1000 ? 3 : 2).replace(' ', '')}
      </span>
    </div>
  );
}

export function Graphic(): JSX.Element {
  const { sliders } = overall.value;
  return (
    <div class="graphic">
      <div class="row tight">
        <div class="segments" role="group" aria-label="Sliders">
          {Object.entries(SIZES).map(([name, count]) => (
            <button
              aria-pressed={sliders.length === count}
              onClick={() =>
                count === sliders.length ||
                attempt(() => setOverall({ sliders: resampled(sliders, count) }))
              }
            >
              {name}
            </button>
          ))}
        </div>
        <button
          disabled={!sliders.some(Boolean)}
          onClick={() => setOverall({ sliders: sliders.map(() => 0) })}
        >
          Flatten
        </button>
        <p class="hint">
          {sliders.length
            ? 'Each band gets what its slider shows, after the filters. A double click resets one.'
            : 'A graphic equaliser after the filters, of 10 octaves or 31 thirds.'}
        </p>
      </div>
      <div class="bands">
        {centresOf(sliders.length).map((frequency, index) => (
          <Slider key={frequency} index={index} frequency={frequency} />
        ))}
      </div>
    </div>
  );
}
