import { designChain, frequencyResponse } from 'chebyshev-worklet';
import type { Condition, AnyFilter } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { axisIn, floored, FREQUENCY_AXIS, gridFor } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { cssColour } from '../../plots/theme.js';
import { describe } from '../../state/options.js';
import type { LabRecord } from '../../state/plan.js';

function conditionsOf(
  setup: LabRecord['setup'],
  threshold?: number | null,
): Condition<AnyFilter>[] {
  if (setup.kind === 'abx') return [setup.a, setup.b];
  const reference = { name: 'Reference', filter: setup.reference };
  if (setup.kind === 'rating') return [reference, ...setup.conditions];
  const at = (name: string, value: number): Condition<AnyFilter> => ({
    name,
    filter: { ...setup.filter, [setup.option]: value } as AnyFilter,
  });
  return [
    reference,
    at('Easiest', setup.easiest),
    ...(threshold ? [at('At the threshold', threshold)] : []),
    at('Hardest', setup.hardest),
  ];
}

/** What was really heard, whatever it was called. */
export function Conditions(props: {
  setup: LabRecord['setup'];
  sampleRate: number;
  threshold?: number | null;
}): JSX.Element {
  const { setup, sampleRate, threshold } = props;
  const all = conditionsOf(setup, threshold);
  const conditions = all.filter(({ sound }) => !sound);
  const designs = conditions.map(
    ({ filter }) => filter && designChain({ filters: [filter].flat(), sampleRate }),
  );
  const range: [number, number] = [10, sampleRate / 2];
  const grid = gridFor(
    designs.flatMap((design) => design ?? []),
    range,
    true,
    sampleRate,
  );
  const curves = designs.map((design) =>
    design ? floored(frequencyResponse(design, grid).magnitudeDb) : grid.map(() => 0),
  );
  const levels = curves.flat();
  return (
    <>
      <h3>The filters</h3>
      <ul class="filters">
        {conditions.map(({ name, filter }, n) => (
          <li class="key" style={{ '--swatch': cssColour(n) }}>
            {name !== describe(filter, sampleRate) && <strong>{name}: </strong>}
            {describe(filter, sampleRate)}
          </li>
        ))}
        {all
          .filter(({ sound }) => sound)
          .map(({ name }) => (
            <li>
              <strong>{name}: </strong>the author’s own files
            </li>
          ))}
      </ul>
      <Plot
        label="The response of each condition"
        x={{ ...FREQUENCY_AXIS, range }}
        y={axisIn('Level', 'dB', [
          Math.max(
            levels.reduce((a, b) => Math.min(a, b), 0),
            -60,
          ) - 3,
          levels.reduce((a, b) => Math.max(a, b), 0) + 3,
        ])}
        series={conditions.map((_, colour) => ({ colour }))}
        data={[grid, ...curves]}
      />
    </>
  );
}
