import {
  addAudioWorkletModule,
  AudioWorkletNode as StandardizedNode,
  GainNode,
  type IAudioContext,
  type IMinimalAudioContext,
  type IMinimalOfflineAudioContext,
  type IOfflineAudioContext,
} from 'standardized-audio-context';
import { refuse } from '../check.js';
import { type ContextAdapter, isWrapped } from '../node/loading/adapter.js';
import type { NodeOptions } from '../node/options.js';
import { type NodeRecipe, openNode } from '../node/table/table.js';

export type Context =
  IAudioContext | IMinimalAudioContext | IOfflineAudioContext | IMinimalOfflineAudioContext;

export function adapterOf(context: Context): ContextAdapter {
  if (!isWrapped(Object(context) as object))
    refuse(
      'context',
      context,
      'from standardized-audio-context (for a native one, use "chebyshev-worklet"; for Tone.js, "chebyshev-worklet/tone")',
      TypeError,
    );
  // Its minimal contexts have no audioWorklet. On an insecure page it has neither of these.
  const add = addAudioWorkletModule;
  return {
    context,
    addModule: add && ((url) => add(context, url)),
    createParam: (gain) => new GainNode(context, { gain }).gain as unknown as AudioParam,
    createNode(name, options) {
      if (!StandardizedNode) throw new Error('this browser has no AudioWorkletNode');
      return new StandardizedNode(context, name, options as object) as unknown as AudioWorkletNode;
    },
  };
}

/** That library's worklet nodes cannot follow their input: they have `channelCount` channels, 2 by default. */
export function withFixedChannels<T extends Pick<NodeOptions, 'channelCountMode'>>(options: T): T {
  if (typeof options !== 'object' || !options) return options;
  const { channelCountMode = 'explicit' } = options;
  if (channelCountMode !== 'explicit')
    refuse('channelCountMode', channelCountMode, '"explicit" under standardized-audio-context');
  return { ...options, channelCountMode };
}

export async function open<Options extends Pick<NodeOptions, 'channelCountMode'>, Node>(
  context: Context,
  recipeOf: (adapter: ContextAdapter, options: Options) => NodeRecipe<unknown>,
  options: Options,
): Promise<Node> {
  const adapter = adapterOf(context);
  return (await openNode(adapter, recipeOf(adapter, withFixedChannels(options)))) as Node;
}
