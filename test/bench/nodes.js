import { findBrowser } from '../support/find-browser.js';
import { openWorkbench } from '../support/workbench.js';
import { interleave, table, times } from './report.js';

export const openBench = (options) =>
  openWorkbench({ modules: { bench: './test/bench/page.js' }, ...options });

async function measure(engine) {
  const { run, visit, close, browser } = await openBench({ engine });
  // Each race gets a new page, since Chromium runs out of WebAssembly memories for old contexts.
  const race = async (entries) => {
    await visit();
    return interleave(
      entries.map(
        ([name, work]) =>
          (check) =>
            run((kit, ...args) => kit.bench.time(...args), name, work, check),
      ),
      engine === 'chromium' ? 7 : 3,
    );
  };
  const name = (await browser.version?.()) ?? engine;
  try {
    const rows = [];
    for (const work of [2, 4, 8, 16, 32]
      .map((order) => ({ order, spread: 100 }))
      .concat({ order: 16, spread: 100, swept: true })) {
      const contenders = [
        'bank',
        'bankFloor',
        'ours',
        'floor',
        'biquad',
        ...(work.swept ? [] : ['iir']),
      ];
      const [bank, bankFloor, ours, floor, biquad, iir] = await race(
        contenders.map((contender) => [contender, work]),
      );
      const label = `order ${work.order}${work.swept ? ', swept' : ''}`;
      const cells = [bank, bankFloor, ours, floor, biquad, iir].map((ms) => ms?.toFixed(0) ?? '–');
      rows.push([label, ...cells, times(biquad / bank), times(biquad / ours)]);
    }
    table(
      `${name}: 16 stereo voices, 4 s, in ms`,
      [
        'Case',
        'Bank',
        'Its floor',
        'Nodes',
        'Their floor',
        'Biquad chain',
        'IIR chain',
        'Bank against biquads',
        'Nodes against biquads',
      ],
      rows,
    );
    if (engine === 'firefox')
      console.log(
        '\nFirefox sweeps its biquads once a block, not once a sample: the swept row is not comparable.',
      );

    const equalisers = [];
    for (const work of [3, 5, 10, 31]
      .map((bands) => ({ bands }))
      .concat(['swept', 'preset', 'graphic'].map((kind) => ({ bands: 10, [kind]: true, kind })))) {
      const [ours, native] = await race(
        ['chain', 'peaking'].map((name) => [name, { ...work, voices: 4 }]),
      );
      const label = `${work.bands}${work.kind ? `, ${work.kind}` : ''}`;
      equalisers.push([label, ours.toFixed(0), native.toFixed(0), times(native / ours)]);
    }
    table(
      `${name}: four stereo equalisers, 4 s, in ms`,
      ['Bands', 'Chain', 'Biquads', 'Against biquads'],
      equalisers,
    );

    const synth = { order: 8, channels: 1, swept: true, resonant: true };
    const pairs = [
      [
        'Mono, order 8, cutoff and resonance moving, and biquads',
        ['ours', synth],
        ['biquad', synth],
      ],
      [
        'The same, and with only the cutoff moving',
        ['ours', synth],
        ['ours', { ...synth, resonant: false }],
      ],
      [
        'Order 8 crossfading 25 times a second, and still',
        ['ours', { order: 8, crossfades: 100 }],
        ['ours', { order: 8 }],
      ],
      [
        '`ChebyshevFilter` of order 8, and `Tone.Filter` at -96',
        ['toneOurs', { order: 8 }],
        ['toneFilter', {}],
      ],
      [
        '`ChebyshevFilter` of order 64 on steady Signals, and the bare node',
        ['toneOurs', { order: 64 }],
        ['ours', { order: 64 }],
      ],
      [
        'Order 16 fed silence, and the floor',
        ['ours', { order: 16, signal: 'silence' }],
        ['floor', { signal: 'silence' }],
      ],
      [
        'Order 16 on a decaying tail, and on noise',
        ['ours', { order: 16, frequency: 200, signal: 'impulse' }],
        ['ours', { order: 16, frequency: 200 }],
      ],
      [
        'Order 16 on the TypeScript kernel, and the biquad chain',
        ['ours', { order: 16, kernel: 'js' }],
        ['biquad', { order: 16 }],
      ],
      [
        'PolySynth of `ChebyshevMonoSynth`, and of `Tone.MonoSynth`, at -96',
        ['ourSynth', {}],
        ['toneSynth', {}],
      ],
      [
        'The same once the notes have ended',
        ['ourSynth', { silent: true }],
        ['toneSynth', { silent: true }],
      ],
      ...[{ sampleRate: 24000 }, { sampleRate: 22050 }, { sampleRate: 24000, empty: true }].map(
        (work) => [
          `Playback of one channel from ${work.sampleRate} Hz${work.empty ? ', empty' : ''}, and the floor`,
          ['playback', { ...work, channels: 1 }],
          ['floor', { channels: 1 }],
        ],
      ),
      ...[48000, 16000, 22050].map((sampleRate) => [
        `Capture of one channel at ${sampleRate} Hz, and the floor`,
        ['capture', { sampleRate, channels: 1 }],
        ['floor', { channels: 1 }],
      ]),
    ];
    const results = [];
    for (const [label, ...entries] of pairs) {
      const [first, second] = await race(entries);
      results.push([label, first.toFixed(0), second.toFixed(0), (first / second).toFixed(2)]);
    }
    table(`${name}: pairs, in ms`, ['Pair', 'First', 'Second', 'Ratio'], results);
  } finally {
    await close();
  }
}

export const chromium = () => measure('chromium');
export const firefox = () => measure('firefox');
export const webkit = async () =>
  findBrowser('webkit') ? measure('webkit') : console.log('\nWebKit is not installed.');
