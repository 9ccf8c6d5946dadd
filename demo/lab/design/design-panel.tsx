import type { JSX } from 'preact';
import { cssColour } from '../../plots/theme.js';
import { changeSlot, mask, options, selected, slot } from '../../state/chain.js';
import { attempt } from '../../state/notice.js';
import { FAMILIES, PASS_TYPES } from '../../state/options.js';
import { maskNear, type MaskOptions } from '../../state/slot.js';
import { Choice } from '../../widgets/choice.js';
import { AMOUNTS, FilterFields, FREQUENCY } from '../../widgets/filter-fields.js';
import { NumberField } from '../../widgets/number-field.js';
import { ChainGain, ChainPanel, OnSwitch } from './chain-panel.js';
import { Facts } from './facts.js';
import { HumFields } from './hum-fields.js';
import { edgesOfMask } from './mask-edges.js';

function MaskFields({ current }: { current: MaskOptions }): JSX.Element {
  const change = (changes: Partial<MaskOptions>): void =>
    changeSlot({ mask: { ...current, ...changes } });
  return (
    <>
      <Choice
        label="Family"
        choices={FAMILIES}
        value={current.family}
        onChange={(family) => change({ family })}
      />
      <Choice
        label="Type"
        choices={PASS_TYPES}
        value={options.value.type}
        onChange={(type) => {
          const { passband, stopband } = maskNear(options.value, type);
          change({ passband, stopband });
        }}
      />
      {edgesOfMask(current).map(({ label, value, set }) => (
        <NumberField key={label} label={label} {...FREQUENCY} value={value} onChange={set} />
      ))}
      {(['ripple', 'attenuation'] as const).map((name) => (
        <NumberField
          {...AMOUNTS[name]}
          value={current[name]}
          onChange={(value) => change({ [name]: value })}
        />
      ))}
      <div class="row">
        <p class="verdict" role="status">
          Least order: <strong>{options.value.order}</strong>
        </p>
        <button class="apart" onClick={() => changeSlot({ options: options.value, byMask: false })}>
          Go on from this design
        </button>
      </div>
    </>
  );
}

function toMask(): void {
  changeSlot({
    byMask: true,
    mask: slot.value.mask ?? maskNear(options.value, options.value.type),
  });
}

export function DesignPanel(): JSX.Element {
  const { hum } = slot.value;
  return (
    <section class="card design" aria-label="Design">
      <ChainPanel />
      <div class="row tight own-filter" style={{ '--own': cssColour(slot.value.colour) }}>
        <h2>
          {hum ? 'Hum' : 'Filter'} {selected.value + 1}
        </h2>
        <OnSwitch />
        {!hum && (
          <div class="segments apart" role="group" aria-label="Way to design">
            <button
              aria-pressed={!mask.value}
              onClick={() => mask.value && attempt(() => changeSlot({ byMask: false }))}
            >
              By order
            </button>
            <button aria-pressed={!!mask.value} onClick={() => attempt(toMask)}>
              By mask
            </button>
          </div>
        )}
      </div>
      {hum ? (
        <HumFields hum={hum} />
      ) : mask.value ? (
        <MaskFields current={mask.value} />
      ) : (
        <FilterFields options={options.value} onChange={(next) => changeSlot({ options: next })} />
      )}
      <Facts />
      <ChainGain />
    </section>
  );
}
