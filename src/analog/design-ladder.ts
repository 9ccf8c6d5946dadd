import type { Settings } from '../design/types.js';
import { checkChoice, checkKeys, checkRange, show } from '../check.js';
import type { PassType } from '../design/design-analog.js';
import { chebyshev1 } from '../design/families/chebyshev1.js';
import { place } from '../design/placement.js';
import { PASS_TYPES, resolveOptions } from '../design/spec.js';
import type { FilterOptions } from '../design/types.js';
import type { Ladder, LadderBranch } from './ladder.js';
import { ladderPrototype } from './ladder-prototype.js';
import { writeNetlist } from './netlist.js';

export interface LadderSpec extends Pick<
  FilterOptions,
  'order' | 'ripple' | 'frequency' | 'bandwidth' | 'edge'
> {
  /** Default `lowpass`. */
  type?: PassType;
  /** The source's resistance in ohms. Default 50. */
  impedance?: number;
  /** The branch next to the source. Default `shunt`. */
  first?: 'shunt' | 'series';
}

/** A passive type I filter in Cauer's topology. `frequency` is in Hz. */
export function designLadder(spec: LadderSpec): Ladder {
  checkKeys(spec, [
    'type',
    'order',
    'ripple',
    'frequency',
    'bandwidth',
    'edge',
    'impedance',
    'first',
  ]);
  const { impedance = 50, first = 'shunt', type = 'lowpass' } = spec;
  checkChoice('type', type, PASS_TYPES);
  checkChoice('first', first, ['shunt', 'series']);
  checkRange('impedance', impedance, 0.001, 1e9, 'ohms');
  const settings = resolveOptions(spec, Infinity) as Settings;
  const { order, ripple, edge } = settings;
  const { centre, width } = place(settings);
  const omega = 2 * Math.PI * checkRange('frequency', centre, 1e-9, 1e12, 'Hz');
  const values = ladderPrototype({ order, ripple });
  const stretch = edge === 'half-power' ? chebyshev1.halfPower(settings) : 1;

  const branches = values.slice(0, order).map((value, k): LadderBranch => {
    const position = (k % 2 === 0) === (first === 'shunt') ? 'shunt' : 'series';
    const g = value * stretch;
    // In a low-pass a series branch is an inductor and a shunt branch a capacitor; s → 1/s swaps them.
    const inductive = (position === 'series') === (type === 'lowpass' || type === 'bandpass');
    const size = { lowpass: g, highpass: 1 / g, bandpass: g / width, bandstop: 1 / (g * width) }[
      type
    ];
    const inductor = (x: number): number => (x * impedance) / omega;
    const capacitor = (x: number): number => x / (impedance * omega);
    if (!type.startsWith('band'))
      return inductive
        ? { position, inductance: inductor(size) }
        : { position, capacitance: capacitor(size) };
    // In a band, each element gains the partner that tunes it to the centre.
    return inductive
      ? {
          position,
          resonator: 'series',
          inductance: inductor(size),
          capacitance: capacitor(1 / size),
        }
      : {
          position,
          resonator: 'parallel',
          inductance: inductor(1 / size),
          capacitance: capacitor(size),
        };
  });

  const load = values[order];
  const loadResistance = impedance * (branches[order - 1].position === 'shunt' ? load : 1 / load);
  const circuit = { branches, sourceResistance: impedance, loadResistance };
  const title = `Chebyshev type I ${type}, order ${order}, ${ripple} dB ripple, ${show(settings.frequency)} Hz`;
  const reach = 10 * (type.startsWith('band') ? 1 + width : 1);
  return { ...circuit, netlist: writeNetlist(title, circuit, centre / reach, centre * reach) };
}
