// Whole programs that play a sawtooth through some filters.
import { round } from '../../state/numbers.js';
import { applies, bandOf, complete, isShelf, type Options, RATE } from '../../state/options.js';

const DEFAULTS = complete({ frequency: 1000 });

/** The options that matter, as source text. */
function literal(filter: Options): string {
  const needed = (name: keyof Options): boolean =>
    applies(name, filter) &&
    !(name === 'bandwidth' && Array.isArray(filter.frequency)) &&
    !(
      ['resonance', 'edge', 'normalize', 'method'].includes(name) && filter[name] === DEFAULTS[name]
    );
  const write = (value: unknown): string =>
    Array.isArray(value)
      ? `[${value.map(write).join(', ')}]`
      : typeof value === 'number'
        ? String(round(value, 10))
        : `'${String(value)}'`;
  const names = (Object.keys(filter) as (keyof Options)[]).filter(needed);
  return `{ ${names.map((name) => `${name}: ${write(filter[name])}`).join(', ')} }`;
}

const list = (filters: Options[]): string =>
  `[\n${filters.map((filter) => `  ${literal(filter)},\n`).join('')}]`;

export function webAudioProgram(filters: Options[], gain = 0): string {
  const isChain = filters.length > 1 || !!gain;
  const [factory, options] = isChain
    ? ['createFilterChain', gain ? `{ filters, gain: ${round(gain, 10)} }` : '{ filters }']
    : ['createChebyshevNode', 'options'];
  return `// npm install chebyshev-worklet
import { ${factory} } from 'chebyshev-worklet';

const ${isChain ? `filters = ${list(filters)}` : `options = ${literal(filters[0])}`};
const context = new AudioContext({ sampleRate: ${RATE} });
const filter = await ${factory}(context, ${options});

const source = new OscillatorNode(context, { type: 'sawtooth', frequency: 110 });
source.connect(filter).connect(new GainNode(context, { gain: 0.1 })).connect(context.destination);
source.start();
// Browsers keep silent until a click.
addEventListener('click', () => context.resume());
`;
}

export function toneProgram(filters: Options[], gain = 0): string {
  let note = '';
  // Tone takes a band as its centre and width.
  const centred = filters.map((filter) => {
    const { centre, bandwidth } = bandOf(filter);
    if (filter.family !== 'biquad' || !isShelf(filter.type))
      return { ...filter, frequency: centre, bandwidth };
    // As Tone's own, its shelves ignore a Q.
    if (filter.Q !== Math.SQRT1_2)
      note = '// In Tone.js a shelf has a Q of 0.707. The Web Audio code plays any other.\n';
    return filter;
  });
  return `// npm install chebyshev-worklet tone
import * as Tone from 'tone';
import { ChebyshevFilter } from 'chebyshev-worklet/tone';

${note}const filters = ${list(centred)}.map((options) => new ChebyshevFilter(options));

const source = new Tone.Oscillator({ type: 'sawtooth', frequency: 110, volume: -20 });
source.chain(...filters, ${gain ? `new Tone.Volume(${round(gain, 10)}), ` : ''}Tone.getDestination()).start();
// Browsers keep silent until a click.
addEventListener('click', () => Tone.start());
`;
}
