// A listener's way through a study.
import { amend, amendRecord, session } from '../listening/records/session.js';
import type { StudyState } from '../listening/records/storage.js';
import type { Study } from './study-file.js';

export function advance(changes: Partial<StudyState>): void {
  amend({ study: { ...(session.peek()?.saved.study as StudyState), ...changes } });
}

/** To the next page that the study has. */
export function goOn({ consent, questions, headphones }: Study): void {
  const pages = {
    instructions: true,
    consent,
    questions,
    level: true,
    headphones,
    practice: true,
    trials: true,
  };
  const stages = (Object.keys(pages) as StudyState['stage'][]).filter((stage) => pages[stage]);
  advance({
    stage: stages[stages.indexOf(session.peek()?.saved.study?.stage ?? 'trials') + 1] ?? 'trials',
  });
}

export const responseTo = (asked: string): string =>
  session.value?.saved.record.responses?.find(({ question }) => question === asked)?.answer ?? '';

export function respond(question: string, answer: string): void {
  const responses = session.peek()?.saved.record.responses ?? [];
  const place = responses.findIndex((one) => one.question === question);
  amendRecord({
    responses: responses.toSpliced(place < 0 ? responses.length : place, 1, { question, answer }),
  });
}
