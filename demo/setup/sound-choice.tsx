import type { JSX } from 'preact';
import { type AudioFile, audioFile, readShown } from '../files/audio-file.js';
import { notice } from '../state/notice.js';
import { plan, SOURCE_NAMES, type SourceKind } from '../state/plan.js';
import { looksLikeZip } from '../files/unpack.js';
import { takeStudy } from '../study/take-study.js';
import { Choice } from '../widgets/choice.js';
import { FileButton } from '../widgets/simple-fields.js';

function choose(kind: SourceKind, file: AudioFile | undefined = audioFile.value): void {
  const named = kind === 'file' && file && { name: file.name, fingerprint: file.fingerprint };
  plan.value = { ...plan.value, sound: { kind, ...named } };
}

/** Whether the plan's sound is at hand. */
export function hasSound(): boolean {
  const { sound } = plan.value;
  return (
    sound?.kind !== 'file' ||
    (!!sound.fingerprint && sound.fingerprint === audioFile.value?.fingerprint)
  );
}

/** A file that the plan asks for is known by its content, and no other takes its place unasked. */
export async function takeFile(file: File): Promise<void> {
  if (await looksLikeZip(file)) return takeStudy(file);
  const wanted = hasSound() ? undefined : plan.value.sound;
  const opened = await readShown(file);
  if (!opened) return;
  audioFile.value = opened;
  if (!wanted?.fingerprint) choose('file');
  else if (!hasSound())
    notice.value = `“${file.name}” is not the “${wanted.name}” that this test is about: their contents differ.`;
}

export function SoundChoice(): JSX.Element {
  const { sound } = plan.value;
  const missing = !hasSound() && sound?.name;
  return (
    <>
      <Choice
        label="Sound"
        choices={SOURCE_NAMES}
        value={sound?.kind ?? 'music'}
        onChange={(kind) => choose(kind)}
      />
      <div class="row">
        <FileButton label="Open a file…" onFiles={takeFile} />
        <span class={missing ? 'warning grow' : 'hint grow'} role="status">
          {!sound && 'This link does not name its sound. Ask its sender, or choose one.'}
          {missing ? `This test is about “${sound.name}”. Open that file to start.` : sound?.name}
        </span>
        {missing && audioFile.value && (
          <button onClick={() => choose('file')}>Use “{audioFile.value.name}” instead</button>
        )}
      </div>
      {sound?.kind === 'microphone' && (
        <p class="warning">
          Wear headphones: speakers will howl with feedback. Loudness is matched for pink noise, so
          a voice may differ in level.
        </p>
      )}
    </>
  );
}
