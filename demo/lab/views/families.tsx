import {
  designFilter,
  type FilterDesign,
  type FilterFamily,
  type FilterSpec,
  frequencyResponse,
} from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { axisIn, floored, FREQUENCY_AXIS, gridFor } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { options, rate } from '../../state/chain.js';
import { messageOf } from '../../state/notice.js';
import { FAMILIES, isShelf, withFamily } from '../../state/options.js';
import { SelectedNote } from './selected-note.js';

const COLOURS = {
  chebyshev1: 'accent',
  chebyshev2: 'orange',
  butterworth: 'green',
  elliptic: 'purple',
};

export function Families(): JSX.Element {
  const spec = {
    ...withFamily(options.value, 'chebyshev1'),
    sampleRate: rate.value,
  } as Required<FilterSpec>;
  // Only at half power does an edge mean the same in every family.
  const shelf = isShelf(spec.type);
  const ripple = shelf ? spec.ripple : Math.min(spec.ripple, 3);
  const designs: FilterDesign[] = [];
  const problems: string[] = [];
  for (const family of Object.keys(FAMILIES) as FilterFamily[])
    try {
      designs.push(designFilter({ ...spec, family, ripple, edge: 'half-power' }));
    } catch (error) {
      problems.push(`${FAMILIES[family]} is left out: ${messageOf(error)}`);
    }
  const grid = gridFor(designs);
  return (
    <>
      <Plot
        label={`The four families at order ${spec.order}`}
        x={FREQUENCY_AXIS}
        y={axisIn('Level', 'dB', shelf ? undefined : [Math.min(-100, -spec.attenuation - 20), 10])}
        series={designs.map(({ spec: { family } }) => ({
          name: FAMILIES[family],
          colour: COLOURS[family],
        }))}
        data={[grid, ...designs.map((one) => floored(frequencyResponse(one, grid).magnitudeDb))]}
      />
      <p class="hint">
        <SelectedNote />
        All of order {spec.order}, with {ripple} dB of ripple
        {!shelf &&
          ` and ${spec.attenuation} dB of attenuation where they apply, and half power at the same place`}
        . {problems.join(' ')}
      </p>
    </>
  );
}
