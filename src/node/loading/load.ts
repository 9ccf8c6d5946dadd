import tables from 'virtual:processor-source';
import { type ContextAdapter, isWrapped, type WorkletContext } from './adapter.js';
import { CLOSED, explainFailure } from './load-failure.js';

interface Loads {
  /** By `processorUrl`, or by the text of an embedded processor. */
  byUrl: Map<string, Promise<void>>;
  /** The `processorUrl` that has succeeded last, or '' for the embedded filters. */
  done?: string;
}

const loadsByContext = new WeakMap<WorkletContext, Loads>();
const blobUrls: Record<string, string> = {};

/** A page from disk has no origin, and Chromium then takes only a data: URL. Policies more often allow blob:. */
const embeddedUrl = (context: WorkletContext, source: string): string =>
  globalThis.location?.protocol === 'file:' && !isWrapped(context)
    ? `data:text/javascript,${encodeURIComponent(source)}`
    : (blobUrls[source] ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));

/** The `processorUrl` that the context has loaded, or '' for the embedded processor. */
export const loadedFrom = (context: WorkletContext): string | undefined =>
  loadsByContext.get(context)?.done;

/** What was loaded turned out not to be the processor. */
export const forgetLoads = (context: WorkletContext): boolean => loadsByContext.delete(context);

async function addModule(
  { context, addModule }: Pick<ContextAdapter, 'context' | 'addModule'>,
  processorUrl: string,
  embedded: string,
): Promise<void> {
  const url = processorUrl || embedded;
  let timer: ReturnType<typeof setInterval> | undefined;
  try {
    await new Promise((resolve, reject) => {
      // Some engines never settle a load whose context has closed.
      timer = setInterval(() => context.state === 'closed' && reject(new Error(CLOSED)), 100);
      (addModule ? addModule(url) : context.audioWorklet?.addModule(url))?.then(resolve, reject);
    });
  } catch (cause) {
    throw new Error(await explainFailure(context, processorUrl, embedded, cause), {
      cause,
    });
  } finally {
    clearInterval(timer);
  }
}

/** Loads the processor, once for each context and URL. A load that failed is tried again. `stream` is the text of an embedded processor other than the filters'. */
export async function load(
  adapter: Pick<ContextAdapter, 'context' | 'addModule'>,
  processorUrl?: string | URL,
  stream?: string,
): Promise<void> {
  const { context } = adapter;
  if (context.state === 'closed')
    throw new Error(
      `context must be open; got ${context.length ? 'an offline one that has finished rendering' : 'a closed one'}`,
    );
  if (!context.audioWorklet && !adapter.addModule)
    throw new Error(
      globalThis.isSecureContext === false
        ? 'AudioWorklet needs a secure origin, and this page is insecure: serve it over https or from localhost'
        : 'this context has no AudioWorklet',
    );
  const loads: Loads = loadsByContext.get(context) ?? { byUrl: new Map() };
  loadsByContext.set(context, loads);
  const url = String(processorUrl ?? loads.done ?? '');
  // Named once, since a bundler may copy a constant into each place that names it.
  const source = stream ?? tables;
  const key = url || source;
  try {
    if (!loads.byUrl.has(key))
      loads.byUrl.set(key, addModule(adapter, url, embeddedUrl(context, source)));
    await loads.byUrl.get(key);
    if (url || !stream) loads.done = url;
  } catch (error) {
    loads.byUrl.delete(key);
    throw error;
  }
}
