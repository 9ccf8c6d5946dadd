import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { audioFile, type Clip } from '../files/audio-file.js';
import { type Loop, LoopControls, loopWithin } from '../listening/trials/loop-controls.js';
import { useAudition } from '../listening/trials/use-audition.js';
import { attempt } from '../state/notice.js';
import { trialsOf } from '../state/plan.js';
import { Checkbox, FileButton, TextArea, TextField } from '../widgets/simple-fields.js';
import {
  addExcerpt,
  addFiles,
  changeDraft,
  clearDraft,
  draft,
  draftSetup,
  editStudy,
  excerpts,
  removeExcerpt,
  saveDraft,
} from './draft.js';
import { OwnFields } from './own-fields.js';
import { LIMITS } from './study-file.js';

function Cutter({ file }: { file: Clip }): JSX.Element {
  const [span, setSpan] = useState<Loop>(loopWithin(file.duration));
  const [playing, toggle] = useAudition(file, span);
  return (
    <>
      <LoopControls name="Excerpt" clip={file} loop={span} onChange={setSpan} />
      <div class="row">
        <button class="play" onClick={toggle}>
          {playing ? 'Stop' : 'Hear it'}
        </button>
        <button onClick={() => attempt(() => addExcerpt(file, span))}>Add this part</button>
        <span class="hint">of {file.name}</span>
      </div>
    </>
  );
}

function balance(): string {
  const setup = draftSetup();
  const count = excerpts.value.length;
  const trials = trialsOf(setup);
  if (!count || !trials)
    return `Up to ${LIMITS.excerpts} excerpts of up to ${LIMITS.seconds} seconds. Each listener gets them in an order of their own.`;
  const [least, most] = [Math.floor(trials / count), Math.ceil(trials / count)];
  return `A listener hears each excerpt in ${least === most ? least : `${least} or ${most}`} of the ${trials} ${setup.kind === 'abx' ? 'trials' : 'rounds'}.`;
}

/** Screening allows slips in 15% of the rounds, which is none of so few. */
const FEW_ROUNDS = 6;

const bind = <Name extends keyof typeof draft.value>(
  name: Name,
): { value: (typeof draft.value)[Name]; onChange(value: unknown): unknown } => ({
  value: draft.value[name],
  onChange: (value) => changeDraft({ [name]: value }),
});

const Extras = (): JSX.Element => (
  <details class="condition">
    <summary>Consent, questions, and where results go</summary>
    <div class="stack">
      <TextArea
        label="Consent"
        rows={3}
        placeholder="What a listener must agree to"
        {...bind('consent')}
      />
      <TextArea
        label="Questions"
        rows={3}
        placeholder={'How old are you?\nDo you play music? | yes | no'}
        {...bind('questions')}
      />
      <Checkbox label="Check for headphones" {...bind('headphones')} />
      <TextField label="Post to" placeholder="https://…" longest={2000} {...bind('submit')} />
      <TextField label="Go on to" placeholder="https://…" longest={2000} {...bind('next')} />
      <p class="hint">
        All are optional. With an address to post to, results come back by themselves.
      </p>
    </div>
  </details>
);

export function StudyAuthor(): JSX.Element {
  const [clearing, setClearing] = useState(false);
  const setup = draftSetup();
  const rounds = setup.kind === 'rating' && setup.rounds;
  const file = audioFile.value;
  return (
    <section class="card">
      <h2>Or send it to many listeners, as a study</h2>
      <p class="hint">
        One file holds the test above and your excerpts. Its listeners see no filters and no names,
        and send you their results to pool.
      </p>
      <div class="pair">
        <div class="stack">
          <TextField label="Title" {...bind('title')} />
          <TextArea label="Instructions" rows={5} {...bind('instructions')} />
          <Extras />
          <div class="row">
            <button class="primary" onClick={saveDraft}>
              Save the study
            </button>
            <FileButton label="Edit a study…" onFiles={editStudy} />
            <button
              onBlur={() => setClearing(false)}
              onClick={() => {
                if (clearing) clearDraft();
                setClearing(!clearing);
              }}
            >
              {clearing ? 'Clear for good?' : 'Clear'}
            </button>
          </div>
        </div>
        <div class="stack">
          <div class="row">
            <FileButton label="Add excerpts…" many onFiles={addFiles} />
            <p class="hint grow">{balance()}</p>
          </div>
          <Checkbox label="Round up to whole passes over the excerpts" {...bind('wholePasses')} />
          {!!rounds && rounds <= FEW_ROUNDS && (
            <p class="warning">
              With {FEW_ROUNDS} rounds or fewer, one slip screens a listener out. Ask for more, or
              switch screening off when you pool.
            </p>
          )}
          {file && <Cutter key={file.fingerprint} file={file} />}
          <ol class="saved">
            {excerpts.value.map(({ name, duration }, n) => (
              <li key={name} class="row">
                <span>
                  {n + 1}. {name} <span class="hint">{duration.toFixed(1)} s</span>
                </span>
                <button aria-label={`Remove excerpt ${n + 1}`} onClick={() => removeExcerpt(name)}>
                  Remove
                </button>
              </li>
            ))}
          </ol>
          <OwnFields />
        </div>
      </div>
    </section>
  );
}
