// All that a study's listener sees. It names no condition and no filter.
import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { level } from '../audio/context.js';
import { session, type Session } from '../listening/records/session.js';
import type { StudyState } from '../listening/records/storage.js';
import { SessionTrial } from '../listening/trials/session-trial.js';
import { useDrop } from '../widgets/drop-zone.js';
import { FileButton } from '../widgets/simple-fields.js';
import { Consent, Instructions, Questions, WhoIsListening } from './first-pages.js';
import { HeadphoneCheck } from './headphone-check.js';
import { LastPage } from './last-page.js';
import { LevelCheck } from './level-check.js';
import { Practice } from './practice.js';
import { advance, goOn } from './progress.js';
import { askingWho, participantId, restoreStudy, study, takeStudy } from './take-study.js';

export function StudyView({ open }: { open: Session }): JSX.Element {
  const { record } = open.saved;
  const state = open.saved.study as StudyState;
  const opened = study.value?.id === record.study ? study.value : undefined;
  const [searching, setSearching] = useState(!opened);
  useDrop(takeStudy);
  useEffect(() => {
    if (!opened) void restoreStudy(record.study as string).then(() => setSearching(false));
    level.value = state.level;
    return effect(
      () =>
        void (
          level.value !== session.peek()?.saved.study?.level && advance({ level: level.value })
        ),
    );
  }, []);

  if (opened && askingWho.value) return <WhoIsListening opened={opened} />;
  if (record.result && (opened || !searching)) return <LastPage open={open} opened={opened} />;
  if (!opened)
    return (
      <section class="card page">
        <h2>{record.source}</h2>
        <p role="status">
          {searching
            ? 'Opening the study…'
            : 'Your answers are kept, but this browser no longer has the study. Open its file again.'}
        </p>
        {!searching && <FileButton label="Open the study…" onFiles={takeStudy} />}
      </section>
    );
  if (state.stage === 'instructions') return <Instructions opened={opened} open={open} />;
  if (state.stage === 'consent') return <Consent opened={opened} />;
  if (state.stage === 'questions') return <Questions opened={opened} />;
  const onDone = (): void => goOn(opened);
  if (state.stage === 'level')
    return (
      <LevelCheck
        excerpts={opened.excerpts}
        next={opened.headphones ? 'a headphone check' : 'practice'}
        onDone={onDone}
      />
    );
  if (state.stage === 'headphones') return <HeadphoneCheck onDone={onDone} />;
  if (state.stage === 'practice') return <Practice study={opened} onDone={onDone} />;
  return (
    <SessionTrial session={open} sound={opened.excerpts[state.order[record.answers.length]]}>
      {!participantId() && (
        <button class="apart" onClick={() => (askingWho.value = true)}>
          Not {record.listener}?
        </button>
      )}
    </SessionTrial>
  );
}
