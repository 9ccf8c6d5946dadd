// Four bars, synthesised by Tone.js. Sawtooths and hi-hats leave a filter plenty to work on.
import * as Tone from 'tone';
import { peakOf } from '../files/peak.js';
import { RATE } from '../state/options.js';
import { channelsOf, toBuffer } from '../files/buffers.js';
import { CHORDS, hertzOf, leadNote, STEP } from './score.js';

const SECONDS = CHORDS.length * 16 * STEP;

function schedule(): void {
  const oscillator = { type: 'sawtooth' } as const;
  const short = (decay: number, sustain = 0): Partial<Tone.EnvelopeOptions> => ({
    attack: 0.002,
    decay,
    sustain,
    release: 0.03,
  });
  const panned = (pan: number): Tone.Panner => new Tone.Panner(pan).toDestination();
  const bass = new Tone.Synth({ oscillator, envelope: short(0.2, 0.5), volume: -8 });
  const lead = new Tone.Synth({ oscillator, envelope: short(0.15, 0.2), volume: -9 });
  const kick = new Tone.MembraneSynth({ envelope: short(0.25), octaves: 5, volume: -5 });
  const hat = new Tone.NoiseSynth({ envelope: short(0.07), volume: -11 });
  for (const centred of [bass, kick]) centred.connect(panned(0));
  lead.connect(panned(-0.3));
  hat.chain(new Tone.Filter(6000, 'highpass'), panned(0.3));

  CHORDS.forEach(([root], bar) => {
    for (let step = 0; step < 16; step++) {
      const time = (16 * bar + step) * STEP;
      lead.triggerAttackRelease(leadNote(bar, step), 0.08, time);
      if (step % 4 === 0) kick.triggerAttackRelease('A1', 0.2, time);
      if (step % 2 === 0) hat.triggerAttackRelease(0.06, time, step % 4 ? 1 : 0.4);
      if (step % 4 === 2) bass.triggerAttackRelease(hertzOf(root), 0.2, time);
    }
  });
}

async function render(): Promise<AudioBuffer> {
  const rendered = await Tone.Offline(schedule, SECONDS, 2, RATE);
  // Importing Tone.js starts a context of its own, which this page has no use for.
  void (Tone.getContext().rawContext as AudioContext).suspend();
  const channels = channelsOf(rendered.get() as AudioBuffer);
  const scale = 0.6 / Math.max(...channels.map(peakOf));
  return toBuffer(
    channels.map((samples) => samples.map((x) => x * scale)),
    RATE,
  );
}

let loop: Promise<AudioBuffer> | undefined;
export const renderMusic = (): Promise<AudioBuffer> => (loop ??= render());
