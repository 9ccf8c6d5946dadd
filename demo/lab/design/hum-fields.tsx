import type { JSX } from 'preact';
import { changeHum } from '../../state/chain.js';
import type { Hum } from '../../state/hum.js';
import { Choice } from '../../widgets/choice.js';
import { NumberField } from '../../widgets/number-field.js';

export const HumFields = ({ hum }: { hum: Hum }): JSX.Element => (
  <>
    <NumberField
      label="Mains"
      unit="Hz"
      slider={{ min: 45, max: 65, step: 0.01 }}
      value={hum.frequency}
      onChange={(frequency) => changeHum({ frequency })}
    />
    <NumberField
      label="Width"
      unit="Hz"
      slider={{ min: 0.5, max: 16 }}
      value={hum.width}
      onChange={(width) => changeHum({ width })}
    />
    <NumberField
      label="Count"
      slider={{ min: 1, max: 31, step: 1 }}
      value={hum.count}
      onChange={(count) => changeHum({ count })}
    />
    <Choice
      label="Harmonics"
      choices={{ all: 'All', odd: 'Odd ones only' }}
      value={hum.harmonics}
      onChange={(harmonics) => changeHum({ harmonics })}
    />
    <p class="hint">
      A notch on the mains and on each harmonic up to the count. The width is that of the first, and
      higher ones are wider, since they wander further.
    </p>
  </>
);
