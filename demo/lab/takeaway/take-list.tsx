import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { getContext } from '../../audio/context.js';
import { recorded } from '../../audio/recorder.js';
import { cueOwnFile, play } from '../../audio/transport.js';
import { audioFile } from '../../files/audio-file.js';
import { report } from '../../state/notice.js';
import { clock } from '../../state/numbers.js';
import { fileOf, removeTake, saveTake, type Take, takes } from '../../takes/takes.js';

async function open(take: Take): Promise<void> {
  getContext();
  audioFile.value = await fileOf(take);
  cueOwnFile();
  await play('file');
}

function Row({ take }: { take: Take }): JSX.Element {
  const [asking, setAsking] = useState(false);
  const { name, frames, sampleRate, saved, unstored } = take;
  const button = (label: string, act: () => unknown, disabled = false): JSX.Element => (
    <button
      aria-label={`${label} ${name}`}
      disabled={disabled}
      onClick={() => Promise.resolve(act()).catch(report)}
    >
      {label}
    </button>
  );
  return (
    <li class="row tight">
      <span class="take-name">
        {name}
        <span class={unstored && !saved ? 'warning' : 'hint'}>
          {asking
            ? 'It has not been saved, and cannot be brought back.'
            : `${clock(frames / sampleRate)}, ${saved ? 'saved as a file' : unstored ? 'only in this page' : 'kept in this browser'}`}
        </span>
      </span>
      {asking
        ? button('Keep', () => setAsking(false))
        : button('Open', () => open(take), recorded.value !== undefined)}
      {!asking && button('Save', () => saveTake(take))}
      {button(asking ? 'Really delete' : 'Delete', () =>
        saved || asking ? removeTake(take) : setAsking(true),
      )}
    </li>
  );
}

export function TakeList(): JSX.Element | null {
  if (!takes.value.length) return null;
  return (
    <section class="card takes" tabIndex={-1}>
      <h2>Takes</h2>
      <p class="hint">As they were recorded, before the filters.</p>
      <ul>
        {takes.value.map((take) => (
          <Row key={take.id} take={take} />
        ))}
      </ul>
    </section>
  );
}
