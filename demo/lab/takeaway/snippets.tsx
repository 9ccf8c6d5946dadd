import type { JSX } from 'preact';
import { active, chain } from '../../state/chain.js';
import type { Options } from '../../state/options.js';
import { Code } from '../../widgets/code.js';
import { Tabs } from '../../widgets/tabs.js';
import { toneProgram, webAudioProgram } from './programs.js';

const panel =
  (name: string, write: (filters: Options[], gain?: number) => string) => (): JSX.Element => (
    <Code
      name={`${name} code`}
      text={active.value.length ? write(active.value, chain.value.gain) : '// Every filter is off.'}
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
