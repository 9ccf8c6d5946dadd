import { useEffect } from 'preact/hooks';
import { edits } from '../state/chain.js';
import { importDesign } from './takeaway/import-design.js';
import { importPreset, isPresetText } from './takeaway/import-preset.js';

function onKeyDown(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  // A field that is being typed in has its own undo.
  const typing = (event.target as HTMLElement).dataset?.draft;
  if (!(event.ctrlKey || event.metaKey) || typing || !'zy'.includes(key)) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) edits.redo();
  else edits.undo();
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text') ?? '';
  if (/^\s*{/.test(text)) void importDesign(new Blob([text]), 'The pasted design');
  else if (isPresetText(text)) void importPreset(new Blob([text]), 'The pasted preset');
  else return;
  event.preventDefault();
}

/** Undo, redo and paste. A step of undo ends with the drag, click or key that made it. */
export function useEditKeys(): void {
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    addEventListener('keydown', onKeyDown, { signal });
    addEventListener('paste', onPaste, { signal });
    for (const type of [
      'change',
      'click',
      'dblclick',
      'pointerdown',
      'pointerup',
      'keyup',
      'drop',
      'paste',
    ])
      addEventListener(type, () => edits.settle(), { signal });
    return () => stop.abort();
  }, []);
}
