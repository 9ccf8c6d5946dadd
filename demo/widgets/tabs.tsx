import type { ComponentType, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';

interface Props {
  label: string;
  panels: Record<string, ComponentType>;
  /** It starts with no panel open, and can be folded to that again. */
  folds?: boolean;
}

export function Tabs(props: Props): JSX.Element {
  const id = useId();
  const names = Object.keys(props.panels);
  const [open, setOpen] = useState(props.folds ? -1 : 0);
  const reached = Math.max(open, 0);
  const Panel = props.panels[names[open]] as ComponentType | undefined;

  function onKeyDown(event: KeyboardEvent): void {
    const moves: Record<string, number> = {
      ArrowLeft: reached - 1,
      ArrowRight: reached + 1,
      Home: 0,
      End: -1,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    const next = (moves[event.key] + names.length) % names.length;
    setOpen(next);
    document.getElementById(`${id}-${next}`)?.focus();
  }

  return (
    <>
      <div role="tablist" aria-label={props.label} onKeyDown={onKeyDown}>
        {names.map((name, n) => (
          <button
            id={`${id}-${n}`}
            role="tab"
            aria-selected={n === open}
            aria-controls={Panel && id}
            tabIndex={n === reached ? 0 : -1}
            onClick={() => setOpen(n)}
          >
            {name}
          </button>
        ))}
      </div>
      {props.folds && Panel && (
        <button class="fold" onClick={() => setOpen(-1)}>
          Hide
        </button>
      )}
      {Panel && (
        <div id={id} role="tabpanel" aria-labelledby={`${id}-${open}`}>
          <Panel />
        </div>
      )}
    </>
  );
}
