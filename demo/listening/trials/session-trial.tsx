import type { Answer, AnswerNotes } from 'chebyshev-worklet/listening';
import type { ComponentChildren, JSX } from 'preact';
import { amend, answer, type Session } from '../records/session.js';
import type { Sound } from './sound.js';
import { TrialView } from './trial.js';

/** The open trial of a test that counts. */
export function SessionTrial({
  session: { saved, test },
  sound,
  children,
}: {
  session: Session;
  sound: Sound;
  /** Beside the level. */
  children: ComponentChildren;
}): JSX.Element | null {
  const { trial } = test;
  if (!trial) return null;
  const { setup } = saved.record;
  const total =
    setup.kind === 'threshold' ? '' : ` of ${setup.kind === 'abx' ? setup.trials : setup.rounds}`;
  function onAnswer(given: Answer, notes: AnswerNotes): void {
    if (test.trial?.number === trial?.number) answer(given, notes);
  }
  return (
    <TrialView
      title={`${setup.kind === 'rating' ? 'Round' : 'Trial'} ${trial.number}${total}`}
      {...{ trial, sound, onAnswer }}
      {...{ match: saved.match, loop: saved.loop, scores: saved.scores, played: saved.played }}
      note={<progress aria-label="Progress" value={trial.progress} />}
      onChange={amend}
    >
      {children}
    </TrialView>
  );
}
