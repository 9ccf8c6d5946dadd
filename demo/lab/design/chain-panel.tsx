import type { JSX } from 'preact';
import { lfoDepth } from '../../audio/lfo.js';
import { cueMusic } from '../../audio/transport.js';
import { cssColour } from '../../plots/theme.js';
import {
  addFilter,
  bell,
  changeSlot,
  designs,
  edits,
  overall,
  rate,
  removeFilter,
  select,
  selected,
  setOverall,
  setSlots,
  slot,
  slots,
} from '../../state/chain.js';
import { attempt } from '../../state/notice.js';
import { round, withUnit } from '../../state/numbers.js';
import { describeHum } from '../../state/hum.js';
import { bandOf, describe } from '../../state/options.js';
import { PLAIN } from '../../state/overall.js';
import { PRESETS } from '../../state/presets.js';
import { MOST_ADDED, slotsOf } from '../../state/slot.js';
import { Choice } from '../../widgets/choice.js';
import { NumberField } from '../../widgets/number-field.js';
import { Checkbox, FileButton } from '../../widgets/simple-fields.js';
import { TypeIcon } from './type-icon.js';
import { openFilters } from '../open-file.js';
import { showAll } from '../response/shown.js';

const PRESET_SLOTS = Object.fromEntries(
  Object.entries(PRESETS).map(([name, filters]) => [name, slotsOf(filters)]),
);

function choosePreset(name: string): void {
  setSlots(PRESET_SLOTS[name], 0, { ...PLAIN, rate: overall.value.rate });
  showAll();
  const synth = name === 'Synth sweep';
  lfoDepth.value = synth ? 1.5 : 0;
  if (synth) cueMusic();
}

/** In the widest gap between the filters that there are. */
function add(): void {
  const taken = designs.value.map(({ spec }) => bandOf(spec).centre);
  const room = (f: number): number =>
    Math.min(...taken.map((other) => Math.abs(Math.log(f / other))));
  const places = Array.from({ length: 25 }, (_, n) =>
    round(Math.min(200, rate.value / 90) * 1.16 ** n, 2),
  );
  addFilter(
    bell(
      places.reduce((best, f) => (room(f) > room(best) ? f : best)),
      6,
    ),
  );
}

const shortCentre = (n: number): string =>
  withUnit(bandOf(designs.value[n].spec).centre, '', 2).replace(' ', '');

export function ChainPanel(): JSX.Element {
  const names = Object.keys(PRESETS);
  const shown = JSON.stringify(slots.value);
  return (
    <>
      <div class="row tight presets">
        <Choice
          label="Preset"
          value={names.find((name) => JSON.stringify(PRESET_SLOTS[name]) === shown) ?? ''}
          choices={{
            '': 'Choose a job…',
            ...Object.fromEntries(names.map((name) => [name, name])),
          }}
          isDisabled={(name) => !name}
          onChange={choosePreset}
        />
        <span title="An AutoEq or REW preset, or an exported design">
          <FileButton label="Import…" onFiles={openFilters} />
        </span>
      </div>
      <div class="row tight">
        <button disabled={slots.value.length >= MOST_ADDED} onClick={() => attempt(add)}>
          Add a filter
        </button>
        <button disabled={slots.value.length < 2} onClick={() => attempt(removeFilter)}>
          Remove
        </button>
        <button
          class="apart"
          disabled={!edits.canUndo.value}
          aria-keyshortcuts="Control+Z"
          onClick={() => edits.undo()}
        >
          Undo
        </button>
        <button
          disabled={!edits.canRedo.value}
          aria-keyshortcuts="Control+Shift+Z"
          onClick={() => edits.redo()}
        >
          Redo
        </button>
      </div>
      <div class="chips" role="group" aria-label="Filters">
        {slots.value.map(({ colour, on, hum }, n) => (
          <button
            key={colour}
            class={on ? '' : 'off'}
            style={{ '--own': cssColour(colour) }}
            aria-label={`Filter ${n + 1} ${shortCentre(n)}`}
            aria-pressed={n === selected.value}
            title={
              (hum ? describeHum(hum) : describe(designs.value[n].spec)) + (on ? '' : ' (off)')
            }
            onClick={() => select(n)}
          >
            <span class="knob">{n + 1}</span>
            <TypeIcon type={hum ? 'hum' : designs.value[n].spec.type} /> {shortCentre(n)}
          </button>
        ))}
      </div>
    </>
  );
}

export const ChainGain = (): JSX.Element => (
  <div class="chain-gain">
    <NumberField
      label="Chain gain"
      unit="dB"
      slider={{ min: -24, max: 24, step: 0.1 }}
      value={overall.value.gain}
      onChange={(gain) => setOverall({ gain })}
    />
  </div>
);

export const OnSwitch = (): JSX.Element => (
  <Checkbox label="On" value={slot.value.on} onChange={(on) => changeSlot({ on })} />
);
