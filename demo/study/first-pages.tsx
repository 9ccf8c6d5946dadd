// What a listener is told and asked before any sound.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { amendRecord, openSession, session, type Session } from '../listening/records/session.js';
import type { Saved } from '../listening/records/storage.js';
import { TextField } from '../widgets/simple-fields.js';
import { CONSENT, placeOf } from './extras.js';
import { goOn, respond, responseTo } from './progress.js';
import type { OpenedStudy, Study } from './study-file.js';
import { askingWho, beginStudy, listenersOf, participantId } from './take-study.js';

export function WhoIsListening({ opened }: { opened: OpenedStudy }): JSX.Element {
  function resume({ id }: Saved): void {
    openSession(id);
    askingWho.value = false;
  }
  return (
    <section class="card page">
      <h2>Who is listening?</h2>
      <p>
        “{opened.title}” has been begun in this browser before. Everyone’s answers are kept,
        whichever you choose.
      </p>
      {listenersOf(opened.id)
        .filter(({ record }) => record.listener)
        .map((saved) => (
          <div class="row">
            <button onClick={() => resume(saved)}>Go on as {saved.record.listener}</button>
            <span class="hint">
              {saved.record.result ? 'finished' : `${saved.record.answers.length} answered`}
            </span>
          </div>
        ))}
      <button class="primary" onClick={() => beginStudy(opened)}>
        Start anew, as someone else
      </button>
    </section>
  );
}

export function Instructions({ opened, open }: { opened: Study; open: Session }): JSX.Element {
  const { listener, seed } = open.saved.record;
  function begin(): void {
    if (!session.value?.saved.record.listener)
      amendRecord({ listener: `Listener ${seed.toString(36)}` });
    goOn(opened);
  }
  return (
    <section class="card page">
      <h2>{opened.title}</h2>
      <p class="instructions">{opened.instructions}</p>
      <p class="hint">
        You will set the level, practise, and then take the test. You can close the page and carry
        on later in this browser.
      </p>
      <p class="instructions">
        {opened.submit
          ? `At the end, your name or id, your answers and their times are sent to ${placeOf(opened.submit)}. Nothing else is sent, and nothing before then.`
          : 'At the end you save a file to send back. This page sends nothing by itself.'}
      </p>
      {listener && listener === participantId() ? (
        <p>You take part as {listener}.</p>
      ) : (
        <TextField
          label="Your name"
          placeholder="Optional"
          value={listener}
          onChange={(name) => amendRecord({ listener: name.trim() })}
        />
      )}
      <button class="primary" onClick={begin}>
        Begin
      </button>
    </section>
  );
}

export function Consent({ opened }: { opened: Study }): JSX.Element {
  const [declined, setDeclined] = useState(false);
  function agree(): void {
    respond(CONSENT, 'agreed');
    goOn(opened);
  }
  return (
    <section class="card page">
      <h2>Your consent</h2>
      <p class="instructions">{opened.consent}</p>
      <div class="row">
        <button class="primary" onClick={agree}>
          I agree
        </button>
        <button onClick={() => setDeclined(true)}>I do not agree</button>
      </div>
      <p role="status">
        {declined &&
          'Then you cannot take part. Nothing has been sent, and you can close the page.'}
      </p>
    </section>
  );
}

export function Questions({ opened }: { opened: Study }): JSX.Element {
  const { questions = [] } = opened;
  return (
    <section class="card page">
      <h2>A few questions</h2>
      <p class="hint">Leave out any that you would rather not answer.</p>
      {questions.map(({ text, choices }, n) => {
        const common = {
          id: `question-${n}`,
          value: responseTo(text),
          onInput: ({ currentTarget }: Event) =>
            respond(text, (currentTarget as HTMLInputElement).value),
        };
        return (
          <div class="question-field">
            <label for={common.id}>{text}</label>
            {choices ? (
              <select {...common}>
                {['', ...choices].map((choice) => (
                  <option value={choice}>{choice || 'No answer'}</option>
                ))}
              </select>
            ) : (
              <input type="text" maxLength={500} {...common} />
            )}
          </div>
        );
      })}
      <button class="primary" onClick={() => goOn(opened)}>
        Go on
      </button>
    </section>
  );
}
