import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { saveRecord } from '../listening/records/downloads.js';
import { closeSession, session, type Session } from '../listening/records/session.js';
import { placeOf } from './extras.js';
import { advance } from './progress.js';
import { send } from './send.js';
import type { OpenedStudy } from './study-file.js';
import { beginStudy, participantId } from './take-study.js';

export function LastPage({ open, opened }: { open: Session; opened?: OpenedStudy }): JSX.Element {
  const { saved, sent } = open.saved.study ?? {};
  const { submit, next } = opened ?? {};
  const safe = !!(saved || sent);
  const [sending, setSending] = useState(!!submit && !sent);
  const [failure, setFailure] = useState('');
  const [leaving, setLeaving] = useState<{ go(): void }>();

  async function submitResult(): Promise<void> {
    if (!submit || sent) return;
    setSending(true);
    if (
      (await send(submit, JSON.stringify(open.test), setFailure)) &&
      session.peek()?.id === open.id
    )
      advance({ sent: true });
    setSending(false);
  }
  useEffect(() => void submitResult(), [submit]);
  useEffect(() => {
    const warn = (event: Event): unknown => safe || event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [safe]);

  function save(): void {
    saveRecord(open);
    advance({ saved: true });
  }
  function status(): string {
    const file = saved ? ' It is saved as a file.' : '';
    if (!submit)
      return saved
        ? 'Your result is saved. Send the file to whoever invited you.'
        : 'Save your result, and send the file to whoever invited you. This page sends nothing by itself.';
    if (sent) return `Your result has arrived at ${placeOf(submit)}.${file}`;
    if (!failure) return `Your result is being sent to ${placeOf(submit)}…`;
    return `Your result could not be sent: ${failure}. ${sending ? 'Trying again…' : 'Send it again, or save it and send the file to whoever invited you.'}${file}`;
  }
  const leave = (go: () => void) => (): void => (safe ? go() : setLeaving({ go }));
  return (
    <section class="card page">
      <h2>{sent ? 'Thank you. That is all.' : 'Thank you. One thing is left.'}</h2>
      <p class="instructions" role="status">
        {status()}
      </p>
      <div class="row">
        {submit && !sent && !sending && <button onClick={submitResult}>Send it again</button>}
        <button class={safe ? '' : 'primary'} onClick={save}>
          Save your result
        </button>
        {next && safe && (
          <a class="button primary" href={placeOf(next)} rel="noreferrer">
            Go on to {new URL(placeOf(next)).host}
          </a>
        )}
      </div>
      <div class="row">
        {opened && !participantId() && (
          <button onClick={leave(() => beginStudy(opened))}>
            Start again, for another listener
          </button>
        )}
        <button onClick={leave(closeSession)}>Leave the study</button>
      </div>
      {leaving && !safe && (
        <p class="row warning" role="alert">
          Your result is not saved or sent, and stays only in this browser.
          <button onClick={leaving.go}>Leave all the same</button>
        </p>
      )}
    </section>
  );
}
