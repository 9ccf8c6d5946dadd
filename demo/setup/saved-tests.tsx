import { resumeListeningTest } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { readJson } from '../files/json.js';
import { messageOf, notice, report } from '../state/notice.js';
import { RATE } from '../state/options.js';
import { KINDS, type LabRecord, SOURCE_NAMES, type SourceKind } from '../state/plan.js';
import { forgetStudy, takeStudy } from '../study/take-study.js';
import { FileButton } from '../widgets/simple-fields.js';
import { openSession, startSession } from '../listening/records/session.js';
import {
  createSaved,
  forget,
  type Saved,
  storedTests,
  takenAt,
} from '../listening/records/storage.js';

async function importRecord(file: File): Promise<void> {
  try {
    const record = resumeListeningTest((await readJson(file)) as LabRecord).toJSON();
    if (!record.result && record.study)
      throw new Error('it is an unfinished part of a study, which goes on only where it was begun');
    if (!record.result && record.sampleRate !== RATE)
      throw new Error(
        `it is unfinished and runs at ${record.sampleRate} Hz; this page runs at ${RATE}`,
      );
    const kinds = Object.keys(SOURCE_NAMES) as SourceKind[];
    const source = kinds.find((kind) => SOURCE_NAMES[kind] === record.source) ?? 'file';
    const last = record.answers.at(-1);
    // Without matching, all items have the same gain.
    const match =
      record.match ?? (!last || record.answers.some(({ gains }) => new Set(gains).size !== 1));
    notice.value = '';
    startSession(
      createSaved({ record, source, match, imported: true, loop: last?.loop && [...last.loop] }),
    );
  } catch (error) {
    notice.value = `“${file.name}” cannot be opened: ${messageOf(error)}`;
  }
}

function summary({ setup, listener, source, answers, result }: LabRecord): string {
  const state = result ? 'finished' : `${answers.length} answered`;
  return [KINDS[setup.kind], listener, source, state].filter(Boolean).join(', ');
}

function Entry({
  id,
  saved,
  onDelete,
}: {
  id: string;
  saved?: Saved;
  onDelete(): void;
}): JSX.Element {
  const [sure, setSure] = useState(false);
  // One that cannot be read stays in the list, and opening it tells why.
  const record = saved?.record;
  const time = saved ? takenAt(saved) : id;
  return (
    <li class="row">
      <span>
        {time ? new Date(time).toLocaleString() : 'Time not recorded'}:{' '}
        {record ? summary(record) : 'unreadable'}
      </span>
      <button onClick={() => openSession(id)}>
        {record?.result === null ? 'Continue' : 'Open'}
      </button>
      <button onClick={() => (sure ? onDelete() : setSure(true))} onBlur={() => setSure(false)}>
        {sure ? 'Delete for good?' : 'Delete'}
      </button>
    </li>
  );
}

export function SavedTests(): JSX.Element {
  const [tests, setTests] = useState(storedTests);
  function remove(id: string, study?: string): void {
    forget(id);
    const left = storedTests();
    if (study && !left.some(({ saved }) => saved?.record.study === study))
      forgetStudy(study).catch(report);
    setTests(left);
  }
  return (
    <section class="card">
      <h2>Saved tests</h2>
      {!tests.length && <p class="hint">Each test is kept in this browser, answer by answer.</p>}
      <ul class="saved">
        {tests.map(({ id, saved }) => (
          <Entry key={id} id={id} saved={saved} onDelete={() => remove(id, saved?.record.study)} />
        ))}
      </ul>
      <div class="row">
        <FileButton label="Open a downloaded JSON…" onFiles={importRecord} />
        <FileButton label="Take part in a study…" onFiles={takeStudy} />
      </div>
    </section>
  );
}
