import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Clip } from '../files/audio-file.js';
import { useAudition } from '../listening/trials/use-audition.js';
import { LevelField } from '../widgets/level-field.js';

export function LevelCheck({
  excerpts,
  next,
  onDone,
}: {
  excerpts: Clip[];
  /** What follows. */
  next: string;
  onDone(): void;
}): JSX.Element {
  const power = ({ overview }: Clip): number =>
    overview.reduce((sum, peak) => sum + peak * peak, 0);
  const loudest = excerpts.reduce((a, b) => (power(b) > power(a) ? b : a));
  const [playing, toggle] = useAudition(loudest, [0, loudest.duration]);
  const [heard, setHeard] = useState(false);
  useEffect(() => setHeard(heard || playing), [playing]);
  return (
    <section class="card page">
      <h2>Set the level</h2>
      <p>
        Put on headphones, and turn off your system’s sound effects. This is the loudest sound of
        the test: make it comfortable, and then leave the level alone.
      </p>
      <div class="row">
        <button class="play" onClick={toggle}>
          {playing ? 'Stop' : 'Play'}
        </button>
        <LevelField max={0} />
      </div>
      <button class="primary" disabled={!heard} onClick={onDone}>
        Go on to {next}
      </button>
    </section>
  );
}
