import type { Signal } from 'tone';
import { qIsWidth } from './tone-names.js';

/** What `Q` needs of its filter. */
interface Owner {
  readonly resonance: Signal<'number'>;
  type(): string;
  /** The Q of a band. */
  width(): number;
  set(Q: number): void;
  /** Hears that the resonance is being moved under the name of Q. */
  onMove(): void;
}

/** What schedules a Signal, or connects something to it. */
const MOVES = /^(input$|cancel|set(Value|Target|Ramp))|ramp|approach/i;

/**
 * Tone.Filter's `Q`, which means two things. It is the resonance Signal, until the filter is a
 * band: then it is the width, which is no Signal, and whatever would move it says what to write.
 */
export function qSignal(owner: Owner): Signal<'number'> {
  const { resonance } = owner;
  return new Proxy(resonance, {
    get(_, name) {
      const moves = MOVES.test(String(name));
      if (qIsWidth(owner.type())) {
        if (name === 'value') return owner.width();
        if (name === 'getValueAtTime') return owner.width;
        if (moves)
          throw new TypeError(
            `the Q of a ${owner.type()} is its width, which cannot ramp or follow a signal: write filter.Q.value = q, or filter.setAtTime({ Q: q }, time)`,
          );
      } else if (moves) owner.onMove();
      return Reflect.get(resonance, name) as unknown;
    },
    set(_, name, value: number) {
      if (name !== 'value') return Reflect.set(resonance, name, value);
      owner.set(value);
      return true;
    },
  });
}
