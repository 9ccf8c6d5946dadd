import { checkKeys } from '../../check.js';
import { nativeAdapter, type WorkletContext } from './adapter.js';
import { load } from './load.js';
import { type NodeOptions, splitOptions } from '../options.js';

export type LoadOptions = Pick<NodeOptions, 'processorUrl'>;

export function checkLoadOptions(options: LoadOptions): LoadOptions['processorUrl'] {
  checkKeys(options, ['processorUrl']);
  return splitOptions(options)[0].processorUrl;
}

/**
 * Loads the processor into a context, native or Tone's, so that nodes can then be made without
 * awaiting. Rejects with the cause if it cannot load.
 */
export async function loadProcessor(
  context: BaseAudioContext | { readonly rawContext: object },
  options: LoadOptions = {},
): Promise<void> {
  const { rawContext } = Object(context) as { rawContext?: WorkletContext };
  const adapter = rawContext ? { context: rawContext } : nativeAdapter(context as BaseAudioContext);
  return load(adapter, checkLoadOptions(options));
}
