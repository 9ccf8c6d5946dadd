import { type Signal, signal } from '@preact/signals';
import { notice } from '../state/notice.js';
import { database } from './database.js';

const VERSION = 1;
const transact = database('chebyshev-work', { work: {} });

/** A signal that outlives a reload. `what` is what the page calls it if it cannot. */
export function kept<Value>(key: string, first: Value, what: string): Signal<Value> {
  const state = signal(first);
  function store(value: Value): void {
    transact('readwrite', (work) => work.put({ version: VERSION, value }, key)).catch(() => {
      notice.value = `This browser will not store ${what}, so a reload would lose it.`;
    });
  }
  async function restore(): Promise<void> {
    // Where storage is forbidden there is nothing, and the first change says so.
    const entry = await transact<{ version: number; value: Value } | undefined>(
      'readonly',
      (work) => work.get(key),
    ).catch(() => undefined);
    if (entry && entry.version !== VERSION) {
      notice.value = `What is stored of ${what} is of version ${entry.version}, and this page reads ${VERSION}. It is left as it is, and changes are not stored.`;
      return;
    }
    let stored = entry?.value ?? first;
    if (state.value === first) state.value = stored;
    state.subscribe((value) => value !== stored && store((stored = value)));
  }
  void restore();
  return state;
}
