import type { JSX } from 'preact';
import { shareUrl, view } from './address.js';
import { reading } from './files/audio-file.js';
import icon from './icon.svg';
import { Lab } from './lab/lab.js';
import { Listening } from './setup/listening.js';
import { Pool } from './listening/pool/pool.js';
import { session } from './listening/records/session.js';
import { notice } from './state/notice.js';
import { StudyView } from './study/study-view.js';
import { study as openedStudy, studyOpening } from './study/take-study.js';
import { CopyButton } from './widgets/copy-button.js';
import { DropZone } from './widgets/drop-zone.js';
import { ReadingStatus } from './widgets/reading-status.js';

const VIEWS = [
  ['lab', 'Filter lab', Lab],
  ['listening', 'Listening test', Listening],
  ['results', 'Pool results', Pool],
] as const;

/** It always has its place, so that a message covers nothing and moves nothing. */
function MessageBar(): JSX.Element {
  const busy = !!reading.value;
  const posts = session.value?.saved.study && openedStudy.value?.submit;
  return (
    <footer class={notice.value && !busy ? 'messages lit' : 'messages'}>
      <ReadingStatus />
      <p id="message" role="alert" tabIndex={notice.value ? 0 : undefined} hidden={busy}>
        {notice.value}
      </p>
      {!busy &&
        (notice.value ? (
          <button onClick={() => (notice.value = '')}>Dismiss</button>
        ) : (
          <p class="hint">
            {studyOpening.value
              ? 'Opening the study…'
              : `Made with chebyshev-worklet. ${posts ? `Your result goes to ${new URL(posts, location.href).host} when you finish.` : 'Your sound and your answers stay on this device.'}`}
          </p>
        ))}
    </footer>
  );
}

export function App(): JSX.Element {
  const study = session.value?.saved.study && session.value;
  const [, , Page] = VIEWS.find(([name]) => name === view.value) ?? VIEWS[0];
  const plain = study || studyOpening.value;
  return (
    <>
      <header class="masthead">
        <img src={icon} alt="" width="28" height="28" />
        <h1>{plain ? 'Listening study' : 'Chebyshev filter lab'}</h1>
        {!plain && (
          <>
            <p class="hint">
              Shape sound with steep filters, clean a recording, and test what you can hear.
            </p>
            <nav aria-label="Pages" class="segments">
              {VIEWS.map(([name, label]) => (
                <button aria-pressed={view.value === name} onClick={() => (view.value = name)}>
                  {label}
                </button>
              ))}
            </nav>
            <CopyButton label="Copy link" text={shareUrl} />
          </>
        )}
      </header>
      <main>
        {study ? (
          <div class="listening">
            <StudyView key={study.id} open={study} />
          </div>
        ) : (
          !plain && <Page />
        )}
        <DropZone />
      </main>
      <MessageBar />
    </>
  );
}
