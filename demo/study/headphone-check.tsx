import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { getContext } from '../audio/context.js';
import { toBuffer } from '../files/buffers.js';
import { getSpeakers } from '../listening/trials/sound.js';
import { RATE } from '../state/options.js';
import { HEADPHONES } from './extras.js';
import { noiseBurst } from './huggins.js';
import { respond, responseTo } from './progress.js';

const TRIALS = 6;
const CHOICES = ['First', 'Second', 'Third'];
/** Seconds from the start of one noise to that of the next. */
const PACE = 1.5;

/** Every attempt is recorded, and the author decides what a failure means. */
export function HeadphoneCheck({ onDone }: { onDone(): void }): JSX.Element {
  const [outcomes, setOutcomes] = useState<boolean[]>([]);
  const [heard, setHeard] = useState(false);
  const odd = useMemo(() => Math.floor(CHOICES.length * Math.random()), [outcomes]);
  const voices = useRef<AudioBufferSourceNode[]>([]);
  const stop = (): void => voices.current.splice(0).forEach((voice) => voice.stop());
  useEffect(() => stop, []);

  function play(): void {
    stop();
    const context = getContext();
    const buffers = CHOICES.map((_, n) => toBuffer(noiseBurst(n === odd), RATE));
    voices.current = buffers.map((buffer, n) => {
      const voice = new AudioBufferSourceNode(context, { buffer });
      voice.connect(getSpeakers());
      voice.start(context.currentTime + 0.1 + PACE * n);
      return voice;
    });
    setHeard(true);
  }
  function answer(choice: number): void {
    stop();
    const all = [...outcomes, choice === odd];
    const right = all.filter(Boolean).length;
    const attempt = `${right === TRIALS ? 'passed' : 'failed'}, ${right} of ${TRIALS}`;
    if (all.length === TRIALS)
      respond(HEADPHONES, [responseTo(HEADPHONES), attempt].filter(Boolean).join('; then '));
    setOutcomes(all);
    setHeard(false);
  }

  const passed = outcomes.every(Boolean);
  return outcomes.length < TRIALS ? (
    <section class="card page">
      <h2>
        Headphone check, {outcomes.length + 1} of {TRIALS}
      </h2>
      <p>You will hear three noises. Which has a faint tone hidden in it?</p>
      <div class="row">
        <button onClick={play}>Play the three</button>
        {CHOICES.map((label, n) => (
          <button class="primary" disabled={!heard} onClick={() => answer(n)}>
            {label}
          </button>
        ))}
      </div>
    </section>
  ) : (
    <section class="card page">
      <h2>{passed ? 'You passed the check' : 'You did not pass the check'}</h2>
      {!passed && (
        <p>
          The tone can be heard only on stereo headphones. Your result will say how each attempt
          went.
        </p>
      )}
      <div class="row">
        {!passed && <button onClick={() => setOutcomes([])}>Try again</button>}
        <button class="primary" onClick={onDone}>
          Go on to practice
        </button>
      </div>
    </section>
  );
}
