import { refuse } from '../../check.js';

/** What the nodes need of a context, native or wrapped. */
export interface WorkletContext {
  readonly sampleRate: number;
  readonly currentTime: number;
  readonly state: string;
  /** Of an offline context, in frames. */
  readonly length?: number;
  readonly destination: unknown;
  addEventListener(type: 'statechange', listener: () => void): void;
  removeEventListener(type: 'statechange', listener: () => void): void;
  readonly audioWorklet?: { addModule(url: string): Promise<void> };
}

/** A context, and the way to use worklets in it. */
export interface ContextAdapter {
  context: WorkletContext;
  /** Where the context has no `audioWorklet` to do it. */
  addModule?(url: string): Promise<void>;
  createNode(name: string, options: AudioWorkletNodeOptions): AudioWorkletNode;
  /** A param that moves nothing, for a filter that no longer plays. */
  createParam(value: number): AudioParam;
}

/** Whether it comes from standardized-audio-context, as Tone's default context does. */
export const isWrapped = (context: object): boolean => '_nativeContext' in context;

export function nativeAdapter(context: BaseAudioContext): ContextAdapter {
  // By its members rather than by class, which would turn away another frame's, and those for Node.
  const given = Object(context) as object;
  const advice =
    'rawContext' in given
      ? ' (for Tone.js, use "chebyshev-worklet/tone")'
      : isWrapped(given)
        ? ' (for standardized-audio-context, use "chebyshev-worklet/standardized"; for Tone.js, "chebyshev-worklet/tone")'
        : '';
  if (advice || !('createGain' in given))
    refuse('context', context, `a native AudioContext or OfflineAudioContext${advice}`, TypeError);
  return {
    context,
    createParam: (value) => Object.assign(context.createGain().gain, { value }),
    createNode(name, options) {
      if (typeof AudioWorkletNode === 'undefined')
        throw new Error("set globalThis.AudioWorkletNode to the class from the context's package");
      return new AudioWorkletNode(context, name, options);
    },
  };
}
