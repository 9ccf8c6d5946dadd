import type { JSX } from 'preact';
import { lfoDepth, lfoRate } from '../../audio/lfo.js';
import { source } from '../../audio/transport.js';
import { active, chain, place, slot } from '../../state/chain.js';
import { Code } from '../../widgets/code.js';
import { Tabs } from '../../widgets/tabs.js';
import { type Sweep, toneProgram, webAudioProgram } from './programs.js';

const sweep = (): Sweep | undefined =>
  source.value === 'music' && lfoDepth.value && slot.value.on
    ? { rate: lfoRate.value, depth: lfoDepth.value, index: place.value }
    : undefined;

const panel = (name: string, write: typeof toneProgram) => (): JSX.Element => (
  <Code
    name={`${name} code`}
    text={
      active.value.length
        ? write(active.value, chain.value.gain, sweep())
        : '// Every filter is off.'
    }
  />
);

const PANELS = {
  'Web Audio': panel('Web Audio', webAudioProgram),
  'Tone.js': panel('Tone.js', toneProgram),
};

export function Snippets(): JSX.Element {
  return (
    <section class="card">
      <h2>Take the code</h2>
      <Tabs label="Libraries" panels={PANELS} />
    </section>
  );
}
