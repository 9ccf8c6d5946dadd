// A program written against commit 5e3d221. With that of 9fb63bf, which still ran then, it uses every
// export and member of every entry. It exports what it found to be wrong.
import * as main from 'chebyshev-worklet';
import * as listening from 'chebyshev-worklet/listening';
import * as standardized from 'chebyshev-worklet/standardized';
import * as ours from 'chebyshev-worklet/tone';
import {
  ConstantSourceNode as StandardizedConstant,
  type IAudioParam,
  OfflineAudioContext as StandardizedContext,
} from 'standardized-audio-context';
import * as Tone from 'tone';

export const faults: string[] = [];
export let checks = 0;

/** Numbers may differ by `within`; anything else must be equal. */
function check(name: string, found: unknown, expected: unknown, within = 1e-4): void {
  const [a, b] = [[found].flat(9), [expected].flat(9)];
  const same = (x: unknown, n: number): boolean =>
    x === b[n] || (typeof x === 'number' && Math.abs(x - (b[n] as number)) <= within);
  checks++;
  if (a.length !== b.length || !a.every(same)) faults.push(`${name}: ${JSON.stringify(found)}`);
}

const sampleRate = 48000;
/** SciPy's cheby1(2, 1, 1000, fs=48000), and its level at DC. */
const [B0, A1, A2, DC] = [0.0039205997985470595, -1.8487544456429137, 0.8663503869465231, 0.89125];
const ROW: main.SosRow = [B0, 2 * B0, B0, 1, A1, A2];
const processorUrl = new URL('node_modules/chebyshev-worklet/dist/processor.js', location.href);

const low: main.FilterOptions = { order: 2, frequency: 1000, resonance: 0 };
const design: main.FilterDesign = main.designFilter({ ...low, sampleRate });

// Code that names every family and type, or spells out a whole spec, goes on compiling.
const FAMILIES: Record<main.FilterFamily, number> = {
  chebyshev1: 1,
  chebyshev2: 2,
  butterworth: 3,
  elliptic: 4,
};
const TYPES: Record<main.FilterType, number> = {
  ...{ lowpass: 1, highpass: 2, bandpass: 3, bandstop: 4 },
  ...{ lowshelf: 5, highshelf: 6, bandshelf: 7 },
};
const whole: Required<main.FilterSpec> = {
  ...{ family: 'chebyshev1', type: 'lowpass', order: 2, frequency: 1000, bandwidth: 1, ripple: 1 },
  ...{ attenuation: 60, gain: 0, resonance: 0, edge: 'ripple', normalize: 'peak' },
  ...{ method: 'bilinear', sampleRate },
};

function designs(): void {
  const spec: Required<main.FilterSpec> = design.spec;
  check('spec', Object.entries(spec).sort(), Object.entries(whole).sort());
  check('names', [FAMILIES[spec.family], TYPES[spec.type]], [1, 1]);
  const resonant = main.designFilter({ order: 8, frequency: 1000, resonance: 12, sampleRate });
  check('resonance', main.frequencyResponse(resonant, [500]).magnitudeDb[0], -0.268, 1e-3);

  const chain: main.ChainDesign = main.designChain({ filters: [low, spec], sampleRate });
  const first: main.FilterDesign = chain.filters[0];
  check('chain', [chain.sos, first.sos, chain.sampleRate], [ROW, ROW, ROW, sampleRate], 1e-14);
  check('chain roots', [chain.zeros.length, chain.poles.length], [4, 4]);
  check('chain response', main.frequencyResponse(chain, [0]).magnitudeDb[0], -2);
  check('chain delay', main.groupDelay(chain, [0])[0], 2 * main.groupDelay(design, [0])[0]);
  check(
    'chain times',
    [main.impulseResponse(chain, 1)[0], main.stepResponse(chain, 1)[0]],
    [B0 ** 2, B0 ** 2],
    1e-12,
  );
  check('chain spectrum', main.filterSpectrum(chain, [1, 1]), [DC ** 2, DC ** 2]);
  check('chain polynomials', main.toPolynomials(chain).a.length, 5);
  check('half power', main.halfPowerFrequencies(chain).length, 1);
  const stored = JSON.parse(main.exportFilter(chain, 'json'));
  check('chain json', [stored.version, stored.filters.length], [2, 2]);
  const warnings: string[] = [];
  const narrow = main.designFilter({ order: 16, frequency: 2, sampleRate });
  main.exportFilter(narrow, 'cmsis', { onWarning: (message: string) => warnings.push(message) });
  check('onWarning', warnings.length > 0, true);

  const splitOptions: main.CrossoverOptions = {
    frequencies: [1000],
    family: 'butterworth',
    order: 4,
    attenuation: 60,
  };
  const split: main.CrossoverDesign = main.designCrossover({ ...splitOptions, sampleRate });
  check('crossover spec', [split.spec.frequencies, split.spec.order], [1000, 4]);
  for (const band of split.bands)
    check(
      'band',
      [main.frequencyResponse(band, [1000]).magnitudeDb[0], band.sampleRate],
      [-6.02, sampleRate],
      1e-3,
    );

  check('mask', main.designFromMask({ passband: 1000, stopband: 1500, sampleRate }).spec.order, 9);
  check('analog', main.designAnalog({ order: 2, frequency: 1, resonance: 3 }).poles.length, 2);
  check('Tn', [main.chebyshevT(2, 2), main.chebyshevCoefficients(2)], [7, -1, 0, 2]);
  check('epsilon', main.dbToEpsilon(main.epsilonToDb(0.5)), 0.5);
  check('g', main.ladderPrototype({ order: 3, ripple: 0.5 }), [1.5963, 1.0967, 1.5963, 1]);
  check('ladder', main.designLadder({ order: 3, frequency: 1e6 }).branches.length, 3);
}

function arrays(): void {
  const given = { start: 'settled', gaps: 'hold' } as const;
  check('settled', main.filterSignal(design, [1, NaN, 1], given).filter(Number.isFinite)[1], DC);
  check('settled stream', main.createStreamingFilter(design, given).process([1]), DC);
  check(
    'padding',
    main.filterZeroPhase(design, [1, 1, 1, 1], { padding: 2, gaps: 'refuse' })[1],
    DC ** 2,
  );
  const x = Array.from({ length: 200 }, (_, n) => Math.sin(0.1 * n) + 0.5 * Math.sin(2.5 * n));
  const fewer: number[] = main.decimate(x, 4);
  check('decimate', [fewer.length, fewer[1], fewer[49]], [50, 0.38894714, 0.65302259], 1e-7);
}

type Either<Name extends 'createFilterChain' | 'createFilterBank' | 'createCrossover'> = Awaited<
  ReturnType<(typeof main)[Name]> | ReturnType<(typeof standardized)[Name]>
>;

function levelOf(
  respond: (at: Float32Array, magnitude: Float32Array, phase: Float32Array) => void,
): number {
  const magnitude = new Float32Array(1);
  respond(Float32Array.of(0), magnitude, new Float32Array(1));
  return magnitude[0];
}

/** Leaves a level of DC⁴ from the first to the last. */
async function steer(
  note: main.ChebyshevNode | standardized.ChebyshevNode,
  chain: Either<'createFilterChain'>,
  bank: Either<'createFilterBank'>,
  split: Either<'createCrossover'>,
): Promise<void> {
  await note.update({ resonance: 3 });
  await note.update({ type: 'highpass' }, { time: 0.01 });
  await note.cancelUpdates(0.005);
  check(
    'note',
    [note.resonance.value, note.design.spec.resonance, note.design.spec.type],
    [3, 3, 'lowpass'],
  );

  await chain.update({ filters: [low, { ...low, frequency: 500 }] });
  await bank.update({
    filters: [
      { type: 'highpass', frequency: 500 },
      { ...low, frequency: 500 },
    ],
  });
  for (const node of [chain, bank]) {
    const member = node.filters[1];
    const param: AudioParam | IAudioParam = member.frequency;
    check('member param', param.value, 500);
    await member.update({ frequency: 1000 });
    await member.update({ type: 'highpass' }, { time: 0.01 });
    await member.cancelUpdates();
    const spec: Required<main.FilterSpec> = member.design.spec;
    check(
      'member',
      [node.filters.length, param.value, spec.order, member.design.sos],
      [2, 1000, 2, ROW],
    );
    check(
      'member response',
      levelOf((...all) => member.getFrequencyResponse(...all)),
      DC,
    );
  }
  check('chain design', chain.design.sos, [ROW, ROW]);
  check(
    'chain level',
    levelOf((...all) => chain.getFrequencyResponse(...all)),
    DC ** 2,
  );
  check(
    'bank level',
    levelOf((...all) => bank.getFrequencyResponse(...all, 1)),
    DC,
  );

  await split.update({ frequencies: [2000], family: 'butterworth' });
  await split.update({ order: 2 }, { time: 5 });
  check(
    'split',
    [split.frequencies[0].value, split.design.spec.order, split.design.bands.length],
    [2000, 8, 2],
  );
  check(
    'split level',
    levelOf((...all) => split.getFrequencyResponse(...all, 0)),
    1,
  );
  for (const node of [note, chain, bank, split]) {
    await node.cancelUpdates();
    await node.reset();
    check('kernel', node.kernel, 'wasm');
  }
}

async function nodes(): Promise<void> {
  const noteOptions: main.ChebyshevNodeOptions = { ...low, once: true };
  const chainOptions: main.FilterChainOptions = { filters: [low], channelCount: 1 };
  const bankOptions: main.FilterBankOptions = {
    filters: [low, low],
    inputs: 'separate',
    channelCount: [1, 1],
  };
  const splitOptions: main.CrossoverNodeOptions = {
    frequencies: [500],
    channelCount: 1,
    sampleRate,
  };
  const captureOptions: main.CaptureNodeOptions<'int16'> = {
    ...{ sampleRate: 16000, format: 'int16', chunkSize: 320, channelCount: 1 },
    ...{ channelInterpretation: 'speakers', kernel: 'js', processorUrl },
  };
  async function finish(
    name: string,
    render: Promise<{ getChannelData(c: number): Float32Array }>,
    capture: Pick<main.CaptureNode<'int16'>, 'onchunk' | 'stop' | 'sampleRate'>,
  ): Promise<void> {
    const chunks: Int16Array[] = [];
    capture.onchunk = ([samples]) => void chunks.push(samples);
    check(name, (await render).getChannelData(0)[9599], DC ** 4);
    await capture.stop();
    check(`${name} capture`, [capture.sampleRate, chunks.length], [16000, 10]);
    check(`${name} samples`, chunks[9][0] / 32768, DC ** 4, 0.01);
  }

  const native = new OfflineAudioContext(1, 9600, sampleRate);
  await main.loadProcessor(native, { processorUrl });
  const note: main.ChebyshevNode = main.createChebyshevNodeSync(native, noteOptions);
  const chain: main.FilterChain = await main.createFilterChain(native, chainOptions);
  const bank: main.FilterBank = await main.createFilterBank(native, bankOptions);
  const split: main.Crossover = await main.createCrossover(native, splitOptions);
  const capture: main.CaptureNode<'int16'> = await main.createCaptureNode(native, captureOptions);
  await steer(note, chain, bank, split);
  check(
    'AudioParams',
    [
      chain.filters[0].frequency instanceof AudioParam,
      bank.filters[0].frequency instanceof AudioParam,
    ],
    [true, true],
  );
  const step = native.createConstantSource();
  step
    .connect(note)
    .connect(chain)
    .connect(bank, 0, 1)
    .connect(split, 1)
    .connect(native.destination, 0);
  split.connect(capture, 0);
  step.start();
  await finish('native', native.startRendering(), capture);

  const wrapped = new StandardizedContext(1, 9600, sampleRate);
  await standardized.loadProcessor(wrapped);
  const four: [
    standardized.ChebyshevNode<typeof wrapped>,
    standardized.FilterChain<typeof wrapped>,
    standardized.FilterBank<typeof wrapped>,
    standardized.Crossover<typeof wrapped>,
  ] = [
    standardized.createChebyshevNodeSync(wrapped, noteOptions),
    await standardized.createFilterChain(wrapped, chainOptions),
    await standardized.createFilterBank(wrapped, bankOptions),
    await standardized.createCrossover(wrapped, splitOptions),
  ];
  await steer(...four);
  const wrappedStep = new StandardizedConstant(wrapped);
  wrappedStep
    .connect(four[0])
    .connect(four[1])
    .connect(four[2], 0, 1)
    .connect(four[3], 1)
    .connect(wrapped.destination, 0);
  wrappedStep.start();
  check('standardized', (await wrapped.startRendering()).getChannelData(0)[9599], DC ** 4);
  const other = new StandardizedContext(1, 128, sampleRate);
  const wrappedCapture: standardized.CaptureNode<typeof other> =
    await standardized.createCaptureNode(other);
  check(
    'standardized capture',
    [wrappedCapture.sampleRate, wrappedCapture.onchunk],
    [sampleRate, null],
  );
  for (const node of [note, chain, bank, split, ...four]) node.dispose();
}

async function tone(): Promise<void> {
  async function build(context: Tone.BaseContext): Promise<void> {
    await main.loadProcessor(context);
    const notch = new ours.ChebyshevFilter({ type: 'notch', Q: Math.SQRT2, rolloff: -24 });
    const type: main.FilterType = notch.type;
    const family: main.FilterFamily = notch.family;
    check(
      'notch',
      [family, type, notch.bandwidth, notch.order, notch.Q.value],
      ['chebyshev1', 'bandstop', 1, 4, Math.SQRT2],
    );
    notch.type = 'peaking';
    notch.rolloff = -48;
    notch.gain = 3;
    check(
      'peaking',
      [notch.type, notch.rolloff, notch.get().rolloff, notch.gain + 1],
      ['bandshelf', -48, -48, 4],
    );
    notch.dispose();

    const given: Partial<ours.ChebyshevFilterOptions> = { order: 2, frequency: 1000, resonance: 6 };
    const filter = new ours.ChebyshevFilter(given).setAtTime({ order: 3 }, 0.05);
    filter.setAtTime({ type: 'highpass' }, 0.1).cancelUpdates(0.08);
    filter.channelInterpretation = 'speakers';
    check('resonance', [filter.resonance.value, filter.Q.value, filter.get().Q], [6, 6, 6]);
    check('rolloff argument', new ours.ChebyshevFilter(500, 'lowpass', -96).dispose().order, 8);

    const splitOptions: Partial<ours.ChebyshevSplitOptions> = {
      lowFrequency: 300,
      highFrequency: 'A7',
      Q: 1,
    };
    const split = new ours.ChebyshevSplit(splitOptions).set({ order: 4, family: 'butterworth' });
    split.attenuation = 50;
    check(
      'split',
      [split.name, split.family, split.order, split.attenuation],
      ['ChebyshevSplit', 'butterworth', 4, 50],
    );
    check(
      'split signals',
      [split.lowFrequency.value, split.highFrequency.value, split.Q.value],
      [300, 3520, 1],
    );
    check(
      'split defaults',
      [ours.ChebyshevSplit.getDefaults().lowFrequency, split.get().order],
      [400, 4],
    );
    check('split bands', [split.mid.name, split.high.name], ['Gain', 'Gain']);

    const eqOptions: Partial<ours.ChebyshevEQ3Options> = { low: -20, lowFrequency: 500 };
    const eq = new ours.ChebyshevEQ3(eqOptions).set({ mid: 3, order: 6 });
    check(
      'eq',
      [eq.name, eq.low.value, eq.mid.value, eq.high.value, eq.Q.value],
      ['ChebyshevEQ3', -20, 3, 0, 1],
    );
    check('eq shape', [eq.family, eq.order, eq.attenuation], ['chebyshev1', 6, 60]);
    check(
      'eq splits',
      [eq.lowFrequency.value, eq.highFrequency.value, ours.ChebyshevEQ3.getDefaults().low],
      [500, 2500, 0],
    );
    check('eq arguments', new ours.ChebyshevEQ3(1, 2, 3).high.value, 3);
    await Promise.all([split.ready, eq.ready]);
    new Tone.Signal(1).chain(filter, split);
    split.low.chain(eq, Tone.getDestination());
  }
  check(
    'Tone',
    (await Tone.Offline(build, 0.3, 1, sampleRate)).getChannelData(0)[14399],
    0.1,
    1e-3,
  );
}

async function studies(): Promise<void> {
  const pair: listening.Filter = [low, { ...low, resonance: 3 }];
  const b: listening.Condition<listening.Filter> = { name: 'Pair', filter: pair };
  function take(
    setup: listening.TestSetup<listening.Filter>,
    listener: string,
    seed: number,
  ): listening.TestRecord<listening.Filter> {
    const notes = {
      started: '2026-01-01T00:00:00.000Z',
      fingerprint: 'f',
      study: 's',
      match: true,
    };
    const test = listening.createListeningTest(setup, { sampleRate, seed, listener, ...notes });
    for (let trial; (trial = test.trial);) {
      const { items, choices } = trial;
      const heard = (filter: listening.Filter): boolean =>
        !!filter && !(Number((filter as main.FilterOptions).frequency) > 8000);
      const odd = items.find(({ filter }) => !!filter === items.some((item) => heard(item.filter)));
      const answer: listening.Answer =
        setup.kind === 'rating'
          ? Object.fromEntries(
              choices.map((label, n) => [label, items[n + 1].filter ? 40 + seed : 100]),
            )
          : setup.kind === 'abx'
            ? items[2].filter
              ? 'B'
              : 'A'
            : odd!.label;
      test.answer(answer, { played: items.map(({ label }) => label), time: notes.started });
    }
    const record = test.toJSON();
    check(
      'notes',
      [record.version, record.started, record.fingerprint, record.study, record.match],
      [2, ...Object.values(notes)],
    );
    check(
      'answer notes',
      [record.answers[0].time, !!record.answers[0].played],
      [notes.started, true],
    );
    check('resumed', listening.resumeListeningTest(record).toCsv(), test.toCsv());
    return record;
  }
  function pool(setup: listening.TestSetup<listening.Filter>): listening.PooledResults {
    const records = [1, 3].map((seed) => take(setup, `Script ${seed}`, seed));
    const pooled = listening.poolResults([
      ...records,
      records[0],
      { ...records[0], answers: [], result: null },
    ]);
    const [{ listener, reason, index }] = pooled.excluded;
    check(
      'pool',
      [pooled.kind, pooled.setup.kind, pooled.listeners, pooled.duplicates],
      [setup.kind, setup.kind, 2, 1],
    );
    check('excluded', [listener, reason.startsWith('unfinished'), index], ['Script 1', true, 3]);
    check('pooled csv', pooled.toCsv().startsWith('version,test,listener,included'), true);
    return pooled;
  }

  const abx = pool({ kind: 'abx', b, trials: 5 });
  if (abx.kind === 'abx') {
    check(
      'abx',
      [abx.correct, abx.trials, abx.pValue, abx.significant, abx.interval[1]],
      [10, 10, listening.abxPValue(10, 10), true, 1],
    );
    check(
      'each',
      [abx.each[0].listener, abx.each[0].pValue, abx.each[0].adjusted],
      ['Script 1', 1 / 32, 1 / 16],
    );
  }
  const rating = pool({ kind: 'rating', conditions: [b], rounds: 2 });
  if (rating.kind === 'rating') {
    const { name, mean, means, interval } = rating.conditions[1];
    check('rating', [name, mean, means, interval], ['Pair', 42, 41, 43, 29.2938, 54.7062]);
    const { a, difference, pValue, adjusted, significant } = rating.comparisons[0];
    check(
      'comparison',
      [a, difference, pValue, adjusted, significant],
      ['Hidden reference', 58, 0.011, 0.011, true],
    );
  }
  const found = pool({
    kind: 'threshold',
    filter: low,
    option: 'frequency',
    easiest: 2000,
    hardest: 20000,
  });
  if (found.kind === 'threshold')
    check(
      'threshold',
      [found.threshold, found.none, found.each[0].outcome, !!found.interval],
      [8000, 0, 'found', true],
      600,
    );

  const context = new OfflineAudioContext(1, sampleRate, sampleRate);
  const source = context.createBuffer(1, sampleRate, sampleRate);
  source.getChannelData(0).fill(0.5);
  const player: listening.Player = await listening.createPlayer(context, {
    source,
    conditions: [null, pair],
    match: false,
  });
  player.output.connect(context.destination);
  player.select(1);
  check('player', (await context.startRendering()).getChannelData(0)[24000], DC ** 2 / 2);
  check('loudness', listening.integratedLoudness([new Float32Array(9)], sampleRate), -Infinity);
}

designs();
arrays();
for (const part of [nodes, tone, studies]) await part();
