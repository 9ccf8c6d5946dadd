import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { bypassed } from '../../audio/graph.js';
import { type AudioFile, audioFile } from '../../files/audio-file.js';
import { LIMITS } from '../../files/read/sound.js';
import { render } from '../../files/render.js';
import type { Job, Rendered } from '../../files/render.worker.js';
import { save } from '../../files/save.js';
import type { Depth } from '../../files/wav.js';
import { layoutName } from '../../files/speakers.js';
import { overall, slots } from '../../state/chain.js';
import { designAt } from '../../state/slot.js';
import { messageOf } from '../../state/notice.js';
import { clock, hertz } from '../../state/numbers.js';
import { Choice } from '../../widgets/choice.js';

const MODES = { causal: 'Causal', 'zero-phase': 'Zero-phase', fft: 'FFT' };
const EXPLANATIONS = {
  causal: 'The filter as you hear it, with its delay.',
  'zero-phase': 'Forwards and then backwards: no delay, and every level in dB doubled.',
  fft: 'The spectrum times the analog filter’s magnitude: no delay and no warping.',
};
const DEPTHS = { 16: '16-bit', 24: '24-bit', 32: '32-bit float' };

function outcome(name: string, { peak, gain }: Rendered): string {
  const saved = `Saved “${name}”.`;
  if (peak <= 0) return saved;
  const over = `${saved} The filtered sound peaked ${peak.toFixed(2)} dB over full scale`;
  return gain
    ? `${over}, so it was turned down by ${(-gain).toFixed(1)} dB instead of clipping. 32-bit float keeps the level.`
    : `${over}. The float file holds that unclipped; turn it down before you play it.`;
}

export function Download(): JSX.Element {
  const [mode, setMode] = useState<Job['mode']>('causal');
  const [depth, setDepth] = useState<`${Depth}`>('24');
  const [progress, setProgress] = useState<number>();
  const [message, setMessage] = useState('');
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);
  const file = audioFile.value;

  async function start({
    name,
    channelData: channels,
    sampleRate,
    layout,
  }: AudioFile): Promise<void> {
    const { signal } = (running.current = new AbortController());
    setProgress(0);
    setMessage('');
    try {
      const design = designAt(slots.value, sampleRate, overall.value);
      const job = { design, channels, sampleRate, layout, mode, depth: Number(depth) as Depth };
      const result = await render(job, { onProgress: setProgress, signal });
      const saved = `${name.replace(/\.\w+$/, '')}-filtered.wav`;
      if (result) save(saved, result.wav);
      setMessage(result ? outcome(saved, result) : 'Cancelled.');
    } catch (error) {
      setMessage(`“${name}” cannot be filtered at its ${hertz(sampleRate)}: ${messageOf(error)}`);
    } finally {
      setProgress(undefined);
    }
  }

  const busy = progress !== undefined;
  return (
    <section class="card download" tabIndex={-1}>
      <h2>Take the sound</h2>
      <p class="hint">
        {file
          ? `${file.name}: ${clock(file.duration)}, ${hertz(file.sampleRate)}, ${layoutName(file.layout, file.channelData.length)}.`
          : `Record, or open or drop a file, and save it filtered. A file’s limit is ${LIMITS}.`}
      </p>
      <Choice
        label="Filtering"
        choices={MODES}
        hint={EXPLANATIONS[mode]}
        value={mode}
        onChange={setMode}
      />
      <Choice label="Samples" choices={DEPTHS} value={depth} onChange={setDepth} />
      <div class="row">
        <button
          class={busy ? '' : 'primary'}
          disabled={!file}
          onClick={() => (busy ? running.current?.abort() : file && start(file))}
        >
          {busy ? 'Cancel' : 'Download WAV'}
        </button>
        {busy && <progress aria-label="Filtering the file" value={progress} />}
      </div>
      <p class={bypassed.value ? 'warning' : 'hint'}>
        The download ignores Bypass: it is always filtered.
      </p>
      <p role="status">{message}</p>
    </section>
  );
}
