// Opens a study for a listener, from a file or a link, and keeps it so that a reload loses nothing.
import { signal } from '@preact/signals';
import { createListeningTest } from 'chebyshev-worklet/listening';
import { openSession, session, startSession } from '../listening/records/session.js';
import { createSaved, type Saved, storedTests } from '../listening/records/storage.js';
import { messageOf, notice } from '../state/notice.js';
import { RATE } from '../state/options.js';
import { trialsOf } from '../state/plan.js';
import { LIMITS, type OpenedStudy, readStudy, type Study } from './study-file.js';

export const study = signal<OpenedStudy>();
/** While one is being fetched or read. */
export const studyOpening = signal(false);
/** Whether the page is asking who is listening, since this browser has been used for the study before. */
export const askingWho = signal(false);

const CACHE = 'chebyshev-studies';
const keyOf = (id: string): string => `/stored-study/${id}`;
/** A threshold test ends within this many. */
const MOST_TRIALS = 100;

/** All the excerpts in a fresh order, again and again, so that wherever the test ends they are balanced. */
function drawOrder({ setup, excerpts }: Study): number[] {
  const trials = trialsOf(setup) ?? MOST_TRIALS;
  const order = [];
  while (order.length < trials) {
    const keys = crypto.getRandomValues(new Uint32Array(excerpts.length));
    order.push(...[...keys.keys()].sort((a, b) => keys[a] - keys[b]));
  }
  return order.slice(0, trials);
}

/** As a recruiting service, or the author, has put it in the link. */
export function participantId(): string | undefined {
  const given = [location.search, location.hash].map((part) => new URLSearchParams(part.slice(1)));
  const ids = given.flatMap((parameters) =>
    ['participant', 'PROLIFIC_PID'].map((name) => parameters.get(name)?.trim()),
  );
  return ids.find(Boolean)?.slice(0, 200);
}

/** Those who have begun this study in this browser, newest first. */
export const listenersOf = (id: string): Saved[] =>
  storedTests().flatMap(({ saved }) => (saved?.study && saved.record.study === id ? saved : []));

function meetListener(opened: OpenedStudy): void {
  const [all, participant] = [listenersOf(opened.id), participantId()];
  const known = participant ? all.find(({ record }) => record.listener === participant) : all[0];
  if (known) openSession(known.id);
  else beginStudy(opened);
  askingWho.value = !participant && all.some(({ record }) => record.listener);
}

export function beginStudy(opened: OpenedStudy): void {
  const { id, sounds, title, setup, match } = opened;
  const participant = participantId();
  askingWho.value = false;
  const test = createListeningTest(setup, {
    sampleRate: RATE,
    source: title,
    study: id,
    fingerprint: sounds,
    listener: participant,
    listenerId: participant ? `participant:${participant}` : crypto.randomUUID(),
    match,
    started: new Date().toISOString(),
  });
  const state = { stage: 'instructions', order: drawOrder(opened), level: -20 } as const;
  startSession(createSaved({ record: test.toJSON(), source: 'file', match, study: state }));
}

/** `resuming` is the study of a listener who is known, and only lacks its file. */
async function open(name: string, get: () => Promise<Blob>, resuming?: string): Promise<void> {
  studyOpening.value = true;
  try {
    const file = await get();
    const opened = (study.value = await readStudy(file));
    notice.value = '';
    try {
      await (await caches.open(CACHE)).put(keyOf(opened.id), new Response(file));
    } catch {
      notice.value =
        'This browser will not store the study. Your answers are kept, but after a reload it must be opened again.';
    }
    if (opened.id !== resuming) meetListener(opened);
  } catch (error) {
    notice.value = `“${name}” cannot be opened: ${messageOf(error)}`;
  } finally {
    studyOpening.value = false;
  }
}

export function takeStudy(file: File): Promise<void> {
  const wanted = session.value?.saved.record.study;
  return open(file.name, async () => file, study.value?.id === wanted ? undefined : wanted);
}

async function download(address: string): Promise<Blob> {
  const url = URL.parse(address, location.href);
  if (url?.origin !== location.origin || !/^http/.test(url.protocol))
    throw new Error(
      `a linked study must be on this site, ${location.origin}. Download it, and drop it on the page`,
    );
  const response = await fetch(url, { mode: 'same-origin', cache: 'no-cache' }).catch(() => {
    throw new Error('the request failed, or was sent on to another site');
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const reader = (response.body as ReadableStream<Uint8Array<ArrayBuffer>>).getReader();
  const parts = [];
  for (let size = 0, part; (part = (await reader.read()).value); parts.push(part))
    if (
      Math.max((size += part.length), Number(response.headers.get('content-length'))) > LIMITS.bytes
    ) {
      void reader.cancel();
      throw new RangeError(`it has more than ${LIMITS.bytes / 1e6} MB, which is a study’s limit`);
    }
  return new Blob(parts);
}

export const fetchStudy = (address: string): Promise<void> =>
  open(address, () => download(address));

/** After a reload. It leaves `study` as it is if the browser no longer has the file. */
export async function restoreStudy(id: string): Promise<void> {
  const stored = await globalThis.caches
    ?.match(keyOf(id), { cacheName: CACHE })
    .catch(() => undefined);
  if (stored) await open('the stored study', () => stored.blob(), id);
}

export async function forgetStudy(id: string): Promise<void> {
  await (await caches.open(CACHE)).delete(keyOf(id));
}
