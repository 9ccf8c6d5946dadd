import { signal } from '@preact/signals';
import type { AnyFilterOptions } from 'chebyshev-worklet';
import { createListeningTest } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { shareUrl } from '../address.js';
import { getContext } from '../audio/context.js';
import { reading } from '../files/audio-file.js';
import { options } from '../state/chain.js';
import { heard } from '../state/slot.js';
import { nameFor } from '../state/names.js';
import { attempt, notice } from '../state/notice.js';
import { RATE } from '../state/options.js';
import {
  completeSetup,
  KINDS,
  type LabRecord,
  plan,
  setSetup,
  setupFor,
  SOURCE_NAMES,
} from '../state/plan.js';
import { QUESTIONS } from '../state/questions.js';
import { StudyAuthor } from '../study/author.js';
import { Choice } from '../widgets/choice.js';
import { CopyButton } from '../widgets/copy-button.js';
import { useDrop } from '../widgets/drop-zone.js';
import { Checkbox, TextField } from '../widgets/simple-fields.js';
import { startSession } from '../listening/records/session.js';
import { createSaved, listenerIdFor } from '../listening/records/storage.js';
import { startSoundFor } from '../listening/trials/unfinished-test.js';
import { AbxFields, RatingFields, ThresholdFields } from './conditions.js';
import { labFilter } from './filter-editor.js';
import { SavedTests } from './saved-tests.js';
import { hasSound, SoundChoice, takeFile } from './sound-choice.js';

const listener = signal('');
const seed = signal<number>();

function setSeed(text: string): void {
  if (!/^\s*\d*\s*$/.test(text) || Number(text) >= 2 ** 32)
    throw new RangeError(`the seed must be a whole number from 0 to ${2 ** 32 - 1}; got “${text}”`);
  seed.value = text.trim() ? Number(text) : undefined;
}

/** Another kind of test, about the filter that this one is about. */
function changeKind(kind: keyof typeof KINDS): void {
  const { setup } = plan.value;
  const { name, filter } =
    setup.kind === 'threshold'
      ? {
          name: nameFor(setup.filter as AnyFilterOptions, []),
          filter: setup.filter as AnyFilterOptions,
        }
      : setup.kind === 'abx'
        ? setup.b
        : setup.conditions[0];
  setSetup(filter ? setupFor(kind, filter, name) : setupFor(kind, labFilter()!, 'My design'));
}

function start(): void {
  const { setup, match, sound = { kind: 'music' } } = plan.value;
  const test = createListeningTest(setup, {
    ...{ sampleRate: RATE, seed: seed.value, listener: listener.value, match },
    source: sound.name ?? SOURCE_NAMES[sound.kind],
    fingerprint: sound.fingerprint,
    listenerId: listener.value ? listenerIdFor(listener.value) : undefined,
    started: new Date().toISOString(),
  });
  const saved = createSaved({ record: test.toJSON(), source: sound.kind, match });
  notice.value = '';
  getContext();
  startSoundFor(saved.id);
  startSession(saved);
}

function Questions(): JSX.Element {
  const shown = JSON.stringify(plan.value.setup);
  const own = (): void => {
    const { kind } = plan.value.setup;
    setSetup(
      setupFor(kind, kind === 'threshold' ? heard(options.value) : labFilter()!, 'My design'),
    );
  };
  return (
    <section class="card">
      <h2>1. Choose a question</h2>
      <div class="row">
        <button onClick={() => attempt(own)}>Can I hear my design from the lab?</button>
        {Object.entries(QUESTIONS).map(([question, setup]) => (
          <button
            aria-pressed={JSON.stringify(completeSetup(setup)) === shown}
            onClick={() => setSetup(setup)}
          >
            {question}
          </button>
        ))}
      </div>
    </section>
  );
}

export function Setup(): JSX.Element {
  useDrop(takeFile);
  const setup = plan.value.setup as LabRecord['setup'];
  return (
    <>
      <Questions />
      <div class="pair">
        <section class="card">
          <h2>2. Adjust it</h2>
          <Choice label="Test" choices={KINDS} value={setup.kind} onChange={changeKind} />
          {setup.kind === 'abx' && <AbxFields setup={setup} />}
          {setup.kind === 'rating' && <RatingFields setup={setup} />}
          {setup.kind === 'threshold' && <ThresholdFields setup={setup} />}
          <Checkbox
            label="Match loudness"
            value={plan.value.match}
            onChange={(match) => (plan.value = { ...plan.value, match })}
          />
        </section>
        <section class="card">
          <h2>3. Listen</h2>
          <SoundChoice />
          <TextField
            label="Your name"
            placeholder="Optional"
            value={listener.value}
            onChange={(name) => (listener.value = name)}
          />
          <TextField
            label="Seed"
            placeholder="Random"
            value={String(seed.value ?? '')}
            onChange={setSeed}
          />
          <div class="row">
            <button class="primary" disabled={!!reading.value || !hasSound()} onClick={start}>
              Start the test
            </button>
            <CopyButton label="Copy a link to this set-up" text={shareUrl} />
          </div>
        </section>
      </div>
      <StudyAuthor />
      <SavedTests />
    </>
  );
}
