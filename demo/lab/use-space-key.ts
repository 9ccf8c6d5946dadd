import { useEffect } from 'preact/hooks';

/** Space calls `toggle`, except in a text field, or on a control that was reached by the keyboard and has its own use for it. */
export function useSpaceKey(toggle: () => void): void {
  useEffect(() => {
    let reachedBy: 'pointer' | 'keyboard' = 'keyboard';
    function onKey(event: KeyboardEvent): void {
      if (event.key === 'Tab') reachedBy = 'keyboard';
      if (event.key !== ' ' || event.ctrlKey || event.metaKey || event.altKey) return;
      const target = event.target as Element;
      const own =
        reachedBy === 'keyboard' ? ', button, summary, select, input:not([type=range])' : '';
      if (target.matches(`input[type=text], textarea${own}`)) return;
      // On the way up too, which is when a button takes it for a click.
      event.preventDefault();
      if (event.type === 'keydown' && !event.repeat) toggle();
    }
    const stop = new AbortController();
    const { signal } = stop;
    addEventListener('keydown', onKey, { signal });
    addEventListener('keyup', onKey, { signal });
    addEventListener('pointerdown', () => (reachedBy = 'pointer'), { signal });
    return () => stop.abort();
  }, []);
}
