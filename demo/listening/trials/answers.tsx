// The two ways to answer. They are given labels only, so they cannot show what a label stands for.
import type { Answer } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { clamp } from '../../state/numbers.js';
import { useKeys } from './use-keys.js';

export interface AnswerProps {
  labels: string[];
  choices: string[];
  /** The label that plays, and those that have played in this trial. */
  playing?: string;
  heard: string[];
  onPlay(label: string): void;
  onAnswer(answer: Answer): void;
}

export const keyOf = (label: string): string => label[0].toLowerCase();

function PlayButton({ label, playing, onPlay }: AnswerProps & { label: string }): JSX.Element {
  return (
    <button
      class="item"
      aria-label={`Play ${label}`}
      aria-pressed={playing === label}
      aria-keyshortcuts={keyOf(label)}
      onClick={() => onPlay(label)}
    >
      {label}
    </button>
  );
}

export function ForcedChoice(props: AnswerProps): JSX.Element {
  const { labels, choices, heard, onAnswer } = props;
  const abx = labels.includes('X');
  const ready = (abx ? ['X'] : labels).every((label) => heard.includes(label));
  useKeys(Object.fromEntries(choices.map((choice, n) => [n + 1, () => ready && onAnswer(choice)])));
  return (
    <>
      <p class="question">
        {abx ? 'Is X the same as A, or as B?' : 'Which one differs from the other two?'}
      </p>
      <div class="row centred">
        {labels.map((label) => (
          <PlayButton {...props} label={label} />
        ))}
      </div>
      <div class="row centred">
        {choices.map((choice, n) => (
          <button
            class="primary"
            aria-disabled={!ready}
            aria-keyshortcuts={String(n + 1)}
            onClick={() => ready && onAnswer(choice)}
          >
            {abx ? `X is ${choice}` : `${choice} differs`}
          </button>
        ))}
      </div>
      <p class="hint centred">
        Hear {abx ? 'X' : 'all three'} before you answer, and guess if you cannot tell.{' '}
        <span class="key-hints">
          Keys: {labels.join(', ')} play; {choices.map((_, n) => n + 1).join(', ')} answer; S stops.
        </span>
      </p>
    </>
  );
}

const GRADES = ['bad', 'poor', 'fair', 'good', 'excellent'];
const graded = (score?: number): string =>
  score === undefined ? 'not rated' : `${score}, ${GRADES[Math.min(Math.floor(score / 20), 4)]}`;

export function Scores(
  props: AnswerProps & {
    scores: Record<string, number>;
    onScores(scores: Record<string, number>): void;
  },
): JSX.Element {
  const { choices, playing = '', scores, onScores, onAnswer } = props;
  const ready = choices.every((label) => label in scores);
  const rate = (score: number): unknown =>
    choices.includes(playing) && onScores({ ...scores, [playing]: clamp(score, 0, 100) });
  const nudge = (step: number) => (): unknown => rate((scores[playing] ?? 50) + step);
  useKeys({
    ...Object.fromEntries(Array.from({ length: 10 }, (_, n) => [n, () => rate(10 * n || 100)])),
    ...{ arrowup: nudge(5), arrowdown: nudge(-5), arrowright: nudge(1), arrowleft: nudge(-1) },
    n: () => ready && onAnswer(scores),
  });
  return (
    <>
      <p class="question">How close is each to the reference?</p>
      <div class="row centred">
        <PlayButton {...props} label="Reference" />
      </div>
      <div class="scores">
        <div class="score" aria-hidden="true">
          <div class="grades">
            {GRADES.map((grade) => (
              <span>{grade}</span>
            ))}
          </div>
        </div>
        {choices.map((label) => (
          <div class="score">
            <PlayButton {...props} label={label} />
            <input
              type="range"
              aria-label={`Score of ${label}`}
              aria-valuetext={graded(scores[label])}
              disabled={playing !== label}
              value={scores[label] ?? 50}
              onInput={({ currentTarget }) => rate(currentTarget.valueAsNumber)}
              // A tap on the thumb moves nothing, and on a phone it is no click either.
              onPointerUp={({ currentTarget }) =>
                label === playing && rate(currentTarget.valueAsNumber)
              }
              onClick={({ currentTarget }) => rate(currentTarget.valueAsNumber)}
            />
            <span>{scores[label] ?? '–'}</span>
          </div>
        ))}
      </div>
      <div class="row centred">
        <button class="primary" aria-disabled={!ready} onClick={() => ready && onAnswer(scores)}>
          Finish this round
        </button>
      </div>
      <p class="hint centred">
        Only what plays can be rated, and one of them is the reference.{' '}
        <span class="key-hints">
          Keys: letters play; 1 to 9 and 0 give 10 to 100; arrows adjust; N finishes the round; S
          stops.
        </span>
      </p>
    </>
  );
}
