import type { Answer, AnswerNotes, AnyFilter, Trial } from 'chebyshev-worklet/listening';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { getContext } from '../../audio/context.js';
import { LevelField } from '../../widgets/level-field.js';
import { type AnswerProps, ForcedChoice, keyOf, Scores } from './answers.js';
import { type Loop, LoopControls, loopWithin } from './loop-controls.js';
import type { Sound } from './sound.js';
import { useKeys } from './use-keys.js';
import { usePlayer } from './use-player.js';

/** What a listener has done in a trial before answering. */
interface Work {
  loop?: Loop;
  scores: Record<string, number>;
  played?: string[];
}

interface Props extends Work {
  title: string;
  trial: Trial<AnyFilter>;
  sound: Sound;
  match: boolean;
  /** Under the title, and beside the last buttons. */
  note: ComponentChildren;
  children: ComponentChildren;
  onChange(changes: Partial<Work>): void;
  onAnswer(answer: Answer, notes: AnswerNotes): void;
}

export function TrialView(props: Props): JSX.Element {
  const { title, trial, sound, scores, played: heard = [], onChange } = props;
  const labels = trial.items.map(({ label }) => label);
  const clip = 'live' in sound ? undefined : sound;
  const loop = clip && loopWithin(clip.duration, props.loop);
  const player = usePlayer(sound, trial, loop, props.match);

  const [chosen, setChosen] = useState<{ trial: number; label?: string }>();
  const playing = chosen?.trial === trial.number ? chosen.label : undefined;
  // What was asked for while the player was busy starts once it is ready.
  useLayoutEffect(() => {
    if (!player || !playing) return;
    player.select(labels.indexOf(playing));
    if (!heard.includes(playing)) onChange({ played: [...heard, playing] });
  }, [player, playing]);

  function onPlay(label?: string): void {
    getContext();
    // A second press of the same button dips too, like any other switch.
    if (!label || label === playing) player?.select(label ? labels.indexOf(label) : null);
    setChosen({ trial: trial.number, label });
  }
  function onAnswer(given: Answer): void {
    if (!player) return;
    player.select(null);
    props.onAnswer(given, { gains: player.gains, loop, source: sound.name, played: heard });
  }
  useKeys({
    ...Object.fromEntries(labels.map((label) => [keyOf(label), () => onPlay(label)])),
    s: () => onPlay(),
  });
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);

  const common: AnswerProps = { labels, choices: trial.choices, playing, heard, onPlay, onAnswer };
  return (
    <section class="card trial" aria-busy={!player}>
      <h2 ref={heading} tabIndex={-1} aria-live="polite">
        {title}
      </h2>
      {props.note}
      {labels[0] === 'Reference' ? (
        <Scores {...common} scores={scores} onScores={(next) => onChange({ scores: next })} />
      ) : (
        <ForcedChoice {...common} />
      )}
      {!!player?.unmatched.length && (
        <p class="warning">
          Some of this is nearly silent, and is not matched in loudness. Try another loop or sound.
        </p>
      )}
      {loop && clip && (
        <LoopControls
          name="Loop"
          clip={clip}
          loop={loop}
          player={playing ? player : undefined}
          onChange={(next) => onChange({ loop: next })}
        />
      )}
      <div class="row transport">
        <button aria-keyshortcuts="s" onClick={() => onPlay()}>
          Stop
        </button>
        <LevelField max={0} />
        {props.children}
      </div>
    </section>
  );
}
