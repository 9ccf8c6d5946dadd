// The test that is open, and every change to it. Each change is stored at once.
import { signal } from '@preact/signals';
import {
  type Answer,
  type AnswerNotes,
  type AnyFilter,
  type ListeningTest,
  type TestResult,
  resumeListeningTest,
} from 'chebyshev-worklet/listening';
import type { Plan } from '../../state/plan.js';
import { messageOf, notice } from '../../state/notice.js';
import { retrieve, type Saved, store } from './storage.js';

export interface Session {
  id: string;
  saved: Saved;
  test: ListeningTest<TestResult, AnyFilter>;
  plan: Plan;
}

export const session = signal<Session>();

function show(saved: Saved, test = resumeListeningTest(saved.record)): void {
  const { setup, source: name, fingerprint } = saved.record;
  const sound = { kind: saved.source, ...(fingerprint && { name, fingerprint }) };
  const plan = { setup, match: saved.match, sound };
  session.value = { id: saved.id, saved, test, plan };
}

export function startSession(saved: Saved): void {
  store(saved);
  show(saved);
}

export function openSession(id: string): void {
  try {
    show(retrieve(id));
  } catch (error) {
    closeSession();
    notice.value = `The saved test cannot be opened: ${messageOf(error)}`;
  }
}

export function closeSession(): void {
  session.value = undefined;
}

export function amend(changes: Partial<Saved>): void {
  const open = session.peek();
  if (!open) return;
  const saved = { ...open.saved, ...changes };
  store(saved);
  show(saved, open.test);
}

/** Changes what the record says of the listener. */
export function amendRecord(
  changes: Pick<Partial<Saved['record']>, 'listener' | 'responses'>,
): void {
  const saved = session.value?.saved;
  if (saved) startSession({ ...saved, record: { ...saved.record, ...changes } });
}

export function answer(given: Answer, notes: AnswerNotes): void {
  const test = session.value?.test;
  test?.answer(given, { ...notes, time: new Date().toISOString() });
  // In a study the next trial has another excerpt.
  const loop = session.value?.saved.study ? undefined : session.value?.saved.loop;
  amend({ record: test?.toJSON(), scores: {}, played: [], loop });
}

// The same test may be open in another tab, and this one must not write over its answers.
addEventListener('storage', ({ key, newValue }) => {
  const id = session.value?.id;
  if (id && newValue && key?.endsWith(id)) openSession(id);
});
