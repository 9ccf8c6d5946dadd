// An unfinished test: it gets its sound, and then shows its trials.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { UNPLUGGED } from '../../audio/microphone.js';
import { audioFile, openAudioFile } from '../../files/audio-file.js';
import { notice, report } from '../../state/notice.js';
import { useDrop } from '../../widgets/drop-zone.js';
import { FileButton } from '../../widgets/simple-fields.js';
import { closeSession, type Session } from '../records/session.js';
import { openSound, type Sound } from './sound.js';
import { SessionTrial } from './session-trial.js';

let justStarted: string | undefined;

/** Lets a test that a click has just made open its sound without another. */
export function startSoundFor(id: string): void {
  justStarted = id;
}

export function UnfinishedTest({ session }: { session: Session }): JSX.Element {
  const { record, source, size } = session.saved;
  const [sound, setSound] = useState<Sound>();
  const [busy, setBusy] = useState(justStarted === session.id);
  const gone = useRef(false);
  const close = (own?: Sound): void => void (own && 'live' in own && own.close());
  useEffect(() => () => close(sound), [sound]);

  async function open(): Promise<void> {
    setBusy(true);
    try {
      const opened = await openSound(source, () => {
        notice.value = `${UNPLUGGED} Your answers are kept.`;
        setSound(undefined);
      });
      if (gone.current) close(opened);
      else setSound(opened);
    } catch (error) {
      report(error);
    } finally {
      setBusy(false);
    }
  }
  useEffect(() => {
    if (justStarted === session.id) void open();
    justStarted = undefined;
    return () => void (gone.current = true);
  }, []);

  const isSameFile = (): boolean =>
    record.fingerprint
      ? audioFile.value?.fingerprint === record.fingerprint
      : audioFile.value?.name === record.source && (!size || audioFile.value.size === size);
  async function takeFile(file: File): Promise<void> {
    if (sound || source !== 'file' || !(await openAudioFile(file))) return;
    const other = `This is not the “${record.source}” that the test began with`;
    if (isSameFile()) return open();
    if (record.fingerprint) return void (notice.value = `${other}: their contents differ.`);
    // Without a fingerprint, it may be the same file under another name.
    notice.value = `${other}, by its name or size. The results will say which file each trial used.`;
    return open();
  }
  useDrop(takeFile);

  if (sound)
    return (
      <SessionTrial session={session} sound={sound}>
        <button onClick={closeSession}>Leave it for later</button>
      </SessionTrial>
    );
  const needsFile = source === 'file' && !isSameFile();
  const count = record.answers.length;
  return (
    <section class="card">
      <h2>{busy ? 'Preparing the sound…' : 'Continue the test'}</h2>
      <p role="status">
        {count > 0 && `${count === 1 ? 'Your answer is' : `Your ${count} answers are`} kept. `}
        {needsFile && `The page cannot keep your file: choose “${record.source}” again. `}
      </p>
      <div class="row">
        {needsFile ? (
          <FileButton label="Choose the file…" onFiles={takeFile} />
        ) : (
          <button class="primary" disabled={busy} onClick={open}>
            Continue
          </button>
        )}
        <button onClick={closeSession}>Leave it for later</button>
      </div>
    </section>
  );
}
