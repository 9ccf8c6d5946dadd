// Engines give one vague error for every way that a worklet can fail to load. This finds the cause.
import { isWrapped, type WorkletContext } from './adapter.js';

export const CLOSED = 'the context was closed before the processor had loaded';

/**
 * Whether the page's policy forbids scripts from `url`, or fetching it. It asks again and listens for
 * a violation, which Chromium reports for a preload but not a worklet, and Firefox the other way round.
 */
async function isForbidden(url: string, fetched?: boolean): Promise<boolean> {
  let forbidden = false;
  const note = ({ disposition, blockedURI }: SecurityPolicyViolationEvent): void => {
    const named = new URL(url, document.baseURI).href.startsWith(blockedURI);
    forbidden ||= named && disposition === 'enforce';
  };
  const link = Object.assign(document.createElement('link'), { rel: 'modulepreload', href: url });
  addEventListener('securitypolicyviolation', note);
  if (fetched) fetch(url).catch(() => {});
  else {
    document.head.append(link);
    new OfflineAudioContext(1, 1, 48000).audioWorklet.addModule(url).catch(() => {});
  }
  await new Promise((resolve) => setTimeout(resolve, 200));
  removeEventListener('securitypolicyviolation', note);
  link.remove();
  return forbidden;
}

async function faultOf(url: string, wrapped: boolean): Promise<string | undefined> {
  if (!URL.canParse(url, document.baseURI)) return 'it is not a URL';
  if (await isForbidden(url, wrapped))
    return `the page's Content Security Policy forbids it: allow it in ${wrapped ? 'connect' : 'script'}-src`;
  if (new URL(url, document.baseURI).protocol === 'file:')
    return 'a page from disk may not load files: leave processorUrl out';
  const response = await fetch(url).catch(() => {});
  if (!response) return 'the request failed (the console has the network or CORS error)';
  const type = response.headers.get('content-type');
  if (!response.ok) return `the server answered ${response.status}`;
  return /script/.test(`${type}`) ? undefined : `it is served as ${type}, not as JavaScript`;
}

/** `embedded` is the URL of the processor that the package holds. */
export async function explainFailure(
  context: WorkletContext,
  processorUrl: string,
  embedded: string,
  cause: unknown,
): Promise<string> {
  const wrapped = isWrapped(context);
  let fault: string | undefined;
  if (globalThis.document) {
    if (processorUrl) fault = await faultOf(processorUrl, wrapped);
    // That library copies every worklet to a blob: URL of its own.
    const [scheme] = embedded.split(':');
    if (!fault && (wrapped || !processorUrl) && (await isForbidden(embedded)))
      fault = `the page's Content Security Policy forbids ${scheme}: scripts. Allow them in script-src, or ${wrapped ? 'use a native context, and ' : ''}host processor.js and pass processorUrl`;
    if (!fault && wrapped && location.protocol === 'file:')
      fault =
        "on a page from disk, standardized-audio-context (Tone's default) cannot load worklets in this browser. Use a native context: Tone.setContext(new AudioContext())";
  }
  // A context's state changes a moment after it is told to close.
  if (context.state === 'closed') return CLOSED;
  return `could not load the processor${processorUrl && ` from processorUrl ${processorUrl}`}: ${fault ?? cause}`;
}
