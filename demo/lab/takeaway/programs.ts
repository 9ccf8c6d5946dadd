// Whole programs that play a sawtooth through some filters.
import { CHORDS, leadNote, STEP } from '../../audio/score.js';
import { round } from '../../state/numbers.js';
import { applies, bandOf, complete, isShelf, type Options, RATE } from '../../state/options.js';

/** With one, the sawtooth plays the lead of the lab's music, and this LFO moves a filter. */
export interface Sweep {
  rate: number;
  /** In octaves to either side. */
  depth: number;
  index: number;
}

const LEAD = CHORDS.flatMap((_, bar) =>
  Array.from({ length: 16 }, (_, step) => round(leadNote(bar, step), 4)),
);
const NOTES = `const notes = [\n${CHORDS.map((_, bar) => `  ${LEAD.slice(16 * bar, 16 * bar + 16).join(', ')},\n`).join('')}];`;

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

function webAudioSweep(
  { rate, depth, index }: Sweep,
  filters: Options[],
  isChain: boolean,
): string {
  const centre = round(bandOf(filters[index]).centre, 6);
  const moved = isChain
    ? `// A param adds what is connected to it, so octaves become hertz on the way.
const curve = new Float32Array(1025).map((_, n) => ${centre} * (2 ** (${depth} * (n / 512 - 1)) - 1));
lfo.connect(new WaveShaperNode(context, { curve })).connect(filter.filters[${index}].frequency);`
    : `lfo.connect(new GainNode(context, { gain: ${round(1200 * depth, 6)} })).connect(filter.detune);`;
  return `
${NOTES}
let step = 0;
setInterval(() => {
  for (; ${STEP} * step < context.currentTime + 2; step++)
    source.frequency.setValueAtTime(notes[step % notes.length], ${STEP} * step);
}, 100);

const lfo = new OscillatorNode(context, { frequency: ${rate} });
${moved}
lfo.start();
`;
}

const toneSweep = ({ rate, depth, index }: Sweep): string => `
${NOTES}
new Tone.Sequence((time, note) => source.frequency.setValueAtTime(note, time), notes, ${STEP}).start();
Tone.getTransport().start();

new Tone.LFO(${rate}, ${round(-1200 * depth, 6)}, ${round(1200 * depth, 6)}).connect(filters[${index}].detune).start();
`;

export function webAudioProgram(filters: Options[], gain = 0, sweep?: Sweep): string {
  const isChain = filters.length > 1 || !!gain;
  const [factory, options] = isChain
    ? ['createFilterChain', gain ? `{ filters, gain: ${round(gain, 10)} }` : '{ filters }']
    : ['createChebyshevNode', 'options'];
  return `// npm install chebyshev-worklet
import { ${factory} } from 'chebyshev-worklet';

const ${isChain ? `filters = ${list(filters)}` : `options = ${literal(filters[0])}`};
const context = new AudioContext({ sampleRate: ${filters[0].sampleRate ?? RATE} });
const filter = await ${factory}(context, ${options});

const source = new OscillatorNode(context, { type: 'sawtooth', frequency: 110 });
source.connect(filter).connect(new GainNode(context, { gain: 0.1 })).connect(context.destination);
source.start();
${sweep ? webAudioSweep(sweep, filters, isChain) : ''}// Browsers keep silent until a click.
addEventListener('click', () => context.resume());
`;
}

export function toneProgram(filters: Options[], gain = 0, sweep?: Sweep): string {
  const { sampleRate = RATE } = filters[0];
  const context =
    sampleRate === RATE
      ? ''
      : `Tone.setContext(new AudioContext({ sampleRate: ${sampleRate} }), true);\n`;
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

${context}${note}const filters = ${list(centred)}.map((options) => new ChebyshevFilter(options));

const source = new Tone.Oscillator({ type: 'sawtooth', frequency: 110, volume: -20 });
source.chain(...filters, ${gain ? `new Tone.Volume(${round(gain, 10)}), ` : ''}Tone.getDestination()).start();
${sweep ? toneSweep(sweep) : ''}// Browsers keep silent until a click.
addEventListener('click', () => Tone.start());
`;
}
