// Every kind of node as a subject for `order-model.js`, and stages to try them on. Runs in the page.
import * as sac from 'standardized-audio-context';
import * as Tone from 'tone';
import * as main from '../../dist/index.js';
import * as standardized from '../../dist/standardized.js';
import { ChebyshevFilter, ChebyshevSplit } from '../../dist/tone.js';
import { sleep, source } from './kit.js';
import { instruct, Model } from './order-model.js';
import { amplitudeAt, evaluate, random, RATE } from './signals.js';

const PITCHES = [750, 1875, 4500];
const CHORD = Float32Array.from({ length: 128 }, (_, n) =>
  PITCHES.reduce((sum, f) => sum + Math.sin((2 * Math.PI * f * n) / RATE) / 4, 0),
);
const FIRST = { type: 'lowpass', order: 2, ripple: 1, frequency: 1000 };
const SHAPES = [
  { type: 'lowpass' },
  { type: 'highpass' },
  { order: 2 },
  { order: 3 },
  { ripple: 1 },
  { ripple: 2 },
];
const FLAT = { type: 'lowshelf', family: 'butterworth', order: 1, frequency: 9000 };
const designOf = (options) => main.designFilter({ ...options, sampleRate: RATE }).sos;
const lowBandOf = ({ order, frequency }) =>
  main.designCrossover({ order, frequencies: [frequency], sampleRate: RATE }).bands[0].sos;

const subjectOf = (node, filter, more) => ({
  node,
  first: FIRST,
  choices: SHAPES,
  rowsOf: designOf,
  update: (changes) => filter.update(changes),
  updateAt: (changes, time) => filter.update(changes, { time }),
  cancel: (time) => filter.cancelUpdates(time),
  param: () => filter.frequency,
  set: (value) => void (filter.frequency.value = value),
  reported: () => filter.design.spec,
  ...more,
});

async function single(context, entry) {
  const node = await entry.createChebyshevNode(context, FIRST);
  return subjectOf(node, node);
}

async function chain(context, entry) {
  const node = await entry.createFilterChain(context, { filters: [FIRST] });
  const [member] = node.filters;
  function edit(next) {
    const flats = () => Array(Math.floor(next() * 3)).fill(FLAT);
    return node.update({ filters: [...flats(), member.design.spec, ...flats()] });
  }
  return subjectOf(node, member, { edit });
}

async function bank(context, entry) {
  const node = await entry.createFilterBank(context, { filters: [FIRST, FLAT] });
  return subjectOf(node, node.filters[0]);
}

async function crossover(context, entry) {
  const node = await entry.createCrossover(context, { frequencies: [1000], order: 2 });
  const own = ({ frequency, ...rest }) => ({ ...rest, frequencies: frequency && [frequency] });
  const filter = {
    update: (changes, when) => node.update(own(changes), when),
    cancelUpdates: node.cancelUpdates,
    frequency: node.frequencies[0],
  };
  return subjectOf(node, filter, {
    first: { order: 2, frequency: 1000 },
    choices: [{ order: 2 }, { order: 4 }, { order: 6 }],
    rowsOf: lowBandOf,
    reported: () => ({ ...node.design.spec, frequency: node.design.spec.frequencies[0] }),
  });
}

async function rows(context, entry) {
  const choices = [500, 1500, 5000].map((frequency) => ({
    sos: designOf({ order: 2, frequency }),
  }));
  const node = await entry.createSosNode(context, choices[0]);
  const more = { first: choices[0], choices, rowsOf: ({ sos }) => sos, reported: () => node };
  return subjectOf(node, node, { ...more, param: undefined });
}

function toneFilter(context) {
  const node = new ChebyshevFilter({ context, ...FIRST });
  return subjectOf(node, node, {
    update: (changes) => void node.set(changes),
    updateAt: (changes, time) => void node.setAtTime(changes, time),
    set: (value) => void node.frequency.setValueAtTime(value, node.now()),
    reported: () => ({ ...node.get(), frequency: undefined }),
  });
}

function toneSplit(context) {
  const node = new ChebyshevSplit({ context, lowFrequency: 1000, highFrequency: 20000, order: 2 });
  return {
    node,
    output: node.low,
    first: { order: 2, frequency: 1000 },
    choices: [{ order: 2 }, { order: 4 }, { order: 6 }],
    rowsOf: lowBandOf,
    update: (changes) => void node.set(changes),
    reported: () => ({ order: node.order }),
  };
}

const NODES = { single, chain, bank, crossover, rows };
const TONE_NODES = { toneFilter, toneSplit };

/** One subject, its model and its dice. */
class Trial {
  constructor(name, seed, subject) {
    Object.assign(this, { name, seed, subject, next: random(seed), log: [], faults: [] });
    this.model = new Model(subject.first);
  }

  /** Returns a promise for about half of the instructions. */
  instruct(times) {
    const { told, done } = instruct(this.subject, this.model, this.next, times);
    this.log.push(told);
    return this.next() < 0.5 && done instanceof Promise ? done : undefined;
  }

  fault(what, found, expected) {
    const { name, seed, log } = this;
    this.faults.push(
      `${name}, seed ${seed}: ${what} is ${found}, not ${expected}\n${log.join('\n')}`,
    );
  }

  checkReport(time, withParam) {
    const [options, reported] = [this.model.optionsAt(time), this.subject.reported()];
    for (const [name, value] of Object.entries(options))
      if (String(reported[name] ?? value) !== String(value))
        this.fault(name, reported[name], value);
    if (!this.subject.param || !withParam) return;
    const [found, expected] = [this.subject.param().value, this.model.frequencyAt(time)];
    if (!(Math.abs(found / expected - 1) < 0.002)) this.fault('the param', found, expected);
  }

  checkSound(time, samples) {
    const frequency = this.model.frequencyAt(time);
    const sos = this.subject.rowsOf({ ...this.model.optionsAt(time), frequency });
    for (const pitch of PITCHES) {
      const [found, expected] = [
        4 * amplitudeAt(samples, pitch),
        Math.hypot(...evaluate(sos, pitch)),
      ];
      if (!(Math.abs(found / expected - 1) < 0.01))
        this.fault(`at ${time} s the level at ${pitch} Hz`, found, expected);
    }
  }
}

const play = (context) => Object.assign(source(context, [CHORD]), { loop: true });

// Offline, instructions come and act at the start of a slot, and what plays is heard at its end.
const SLOT = (144 * 128) / RATE;
const SLOTS = 6;
const timesIn = (slot) => ({
  now: slot * SLOT,
  later: [1, 2, 3].map((n) => (slot + n) * SLOT),
  endOf: (start) => start + 0.05,
});

function hearSlots(trial, samples) {
  for (let slot = 1; slot <= SLOTS + 3; slot++) {
    const end = Math.round(slot * SLOT * RATE) - 128;
    trial.checkSound(end / RATE, samples.subarray(end - 2048, end));
  }
  return trial.faults;
}

async function offlineNode(name, seed, wrapped) {
  const Context = wrapped ? sac.OfflineAudioContext : OfflineAudioContext;
  const context = new Context(1, (SLOTS + 3) * SLOT * RATE, RATE);
  const trial = new Trial(name, seed, await NODES[name](context, wrapped ? standardized : main));
  play(context).connect(trial.subject.node).connect(context.destination, 0);
  async function turn(slot) {
    trial.checkReport(slot * SLOT, false);
    for (let n = 0; n < (context.suspend ? 3 : 8); n++) await trial.instruct(timesIn(slot));
    // Resolves once the processor has all that went before.
    await trial.subject.node.cancelUpdates(1e6);
  }
  await turn(0);
  for (let slot = 1; context.suspend && slot < SLOTS; slot++)
    void context
      .suspend(slot * SLOT - 1e-6)
      .then(() => turn(slot))
      .finally(() => context.resume());
  const samples = (await context.startRendering()).getChannelData(0);
  trial.checkReport(Infinity, false);
  return hearSlots(trial, samples);
}

async function offlineTone(name, seed) {
  let trial;
  function build(context) {
    trial = new Trial(name, seed, TONE_NODES[name](context));
    const { node, output = node } = trial.subject;
    Tone.connect(play(context.rawContext), node);
    output.toDestination();
    function turn(slot) {
      const times = { ...timesIn(slot), now: context.now() };
      trial.checkReport(times.now, false);
      for (let n = 0; n < 3; n++) trial.instruct(times);
    }
    turn(0);
    for (let slot = 1; slot < SLOTS; slot++)
      context.setTimeout(() => turn(slot), slot * SLOT + 0.06);
    return seed % 2 && node.ready;
  }
  const buffer = await Tone.Offline(build, (SLOTS + 3) * SLOT, 1, RATE);
  return hearSlots(trial, buffer.getChannelData(0));
}

/** The faults found in offline renders, on `native` or `standardized` contexts or in `tone`. */
export async function offline(where, seeds) {
  const faults = [];
  for (const name of Object.keys(where === 'tone' ? TONE_NODES : NODES))
    for (const seed of seeds)
      faults.push(
        ...(await (where === 'tone' ? offlineTone : offlineNode)(name, seed, where !== 'native')),
      );
  return faults;
}

// Live, timed instructions act on a grid, and calls keep clear of its lines, so that their order is certain.
const GRID = 0.125;

/** The same in real time, where the page also stalls. What plays is heard after each round. */
export async function live(where, seeds, rounds) {
  const tone =
    where === 'tone' &&
    new Tone.Context({ context: new sac.AudioContext({ sampleRate: RATE }), lookAhead: 0 });
  const Context = where === 'native' ? AudioContext : sac.AudioContext;
  const context = tone ? tone.rawContext : new Context({ sampleRate: RATE });
  await context.resume();
  const [player, mute] = [play(context), context.createGain()];
  mute.gain.value = 0;
  mute.connect(context.destination);
  const trials = [];
  for (const [name, make] of Object.entries(tone ? TONE_NODES : NODES))
    for (const seed of seeds) {
      const subject = await make(tone || context, where === 'native' ? main : standardized);
      const { node, output = node } = subject;
      const analyser = context.createAnalyser();
      await node.ready;
      if (tone) Tone.connect(player, node);
      else player.connect(node);
      output.connect(analyser, 0);
      analyser.connect(mute);
      trials.push(Object.assign(new Trial(name, seed, subject), { analyser }));
    }

  const lineOf = (time) => Math.floor(time / GRID);
  const until = async (condition) => {
    do await sleep(0.002);
    while (!condition(context.currentTime));
  };
  const stalls = random(seeds[0]);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < 6; turn++) {
      await until((time) => time % GRID > 0.01 && time % GRID < 0.04);
      const calls = trials.flatMap((trial) =>
        [0, 1].map(() => {
          const now = context.currentTime;
          const later = [1, 2, 3].map((n) => (lineOf(now) + n) * GRID);
          const done = trial.instruct({ now, later, endOf: (start) => start + GRID });
          // On a machine this busy, nobody can say whether the call came before the line.
          if (lineOf(context.currentTime + 0.02) !== lineOf(now)) trial.uncertain = true;
          return done;
        }),
      );
      if (stalls() < 0.4) for (const end = performance.now() + 130; performance.now() < end;);
      else await Promise.all(calls);
    }
    await Promise.all(trials.map(({ subject }) => tone || subject.node.cancelUpdates(1e6)));
    const end = context.currentTime + 4 * GRID + 0.4;
    await until((time) => time > end);
    for (const trial of trials.filter(({ uncertain }) => !uncertain)) {
      const samples = new Float32Array(2048);
      trial.analyser.getFloatTimeDomainData(samples);
      trial.checkSound(end, samples);
      trial.checkReport(end, true);
    }
  }
  await context.close();
  return trials.every(({ uncertain }) => uncertain)
    ? live(where, seeds, rounds)
    : trials.flatMap(({ faults }) => faults);
}
