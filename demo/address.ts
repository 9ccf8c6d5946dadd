// Keeps the address bar and the page in step.
import { batch, effect, signal } from '@preact/signals';
import { lfoDepth, lfoRate } from './audio/lfo.js';
import { cueMusic, source } from './audio/transport.js';
import { closeSession, openSession, session } from './listening/records/session.js';
import { edits, FIRST_SLOTS, overall, select, selected, setSlots, slots } from './state/chain.js';
import { type Link, parametersOf, readLink, writeLink } from './state/link.js';
import { messageOf, notice } from './state/notice.js';
import { PLAIN } from './state/overall.js';
import { plan } from './state/plan.js';
import { fetchStudy, studyOpening } from './study/take-study.js';

export type View = 'lab' | 'listening' | 'results';
export const view = signal<View>('lab');

/** What a history entry remembers, so that a reload finds it and a shared link does not. */
interface Entry {
  /** Entries with the same one are pages of one piece of work. Going between them leaves the filters alone. */
  thread: number;
  view: View;
  session?: string;
}

let thread = 0;
/** The link that a study was opened by. */
let studyLink: string | undefined;
const entry = (): Entry | null => history.state as Entry | null;

const sharedLink = (): string =>
  writeLink({
    slots: slots.value,
    overall: overall.value,
    lfo:
      source.value === 'music' && lfoDepth.value
        ? [lfoRate.value, lfoDepth.value, selected.value]
        : undefined,
    plan: view.value === 'listening' ? (session.value?.plan ?? plan.value) : undefined,
    results: view.value === 'results' || undefined,
  });

export const shareUrl = (): string => new URL(sharedLink(), location.href).href;

function showEntry(): void {
  const id = entry()?.session;
  if (id) openSession(id);
  else closeSession();
}

function openAddress(first: boolean): void {
  thread = entry()?.thread ?? Math.random();
  notice.value = '';
  const parameters = parametersOf(location.hash);
  const address = parameters.get('study');
  studyLink = address ? location.hash : undefined;
  let link: Link = { slots: FIRST_SLOTS };
  try {
    const version = parameters.get('v') ?? '2';
    if (address !== null && version !== '2')
      throw new Error(`it is of version ${version}, and this page reads 2`);
    if (address === null && location.hash) link = readLink(location.hash);
    else if (address && !entry()?.session) void fetchStudy(address);
    else if (address === '' && !entry()?.session)
      notice.value = 'This study has no link: drop its file on the page.';
  } catch (error) {
    notice.value = `This link is damaged, so the page shows its defaults: ${messageOf(error)}`;
  }
  if (first) edits.amend({ slots: link.slots, selected: 0, overall: link.overall ?? PLAIN });
  else if (address === null) setSlots(link.slots, 0, link.overall ?? PLAIN);
  edits.settle();
  if (address === null) lfoDepth.value = link.lfo?.[1] ?? 0;
  if (link.lfo) {
    lfoRate.value = link.lfo[0];
    select(link.lfo[2]);
    cueMusic();
  }
  if (link.plan) plan.value = link.plan;
  view.value = link.plan ? 'listening' : link.results ? 'results' : 'lab';
  showEntry();
}

function onPopState(): void {
  if (entry()?.thread !== thread) return openAddress(false);
  view.value = (entry() as Entry).view;
  showEntry();
}

export function followAddress(): void {
  batch(() => openAddress(true));
  const moves = signal(0);
  addEventListener('popstate', () =>
    batch(() => {
      onPopState();
      moves.value++;
    }),
  );
  let written = 0;
  effect(() => {
    if (studyOpening.value) return undefined;
    const inStudy = !!session.value?.saved.study;
    // A study's address gives nothing away, and one that was dropped has none.
    const link = inStudy ? (studyLink ?? '#v=2&study=') : sharedLink();
    const next: Entry = { thread, view: view.value, session: session.value?.id };
    const before = entry();
    const untouched = before?.thread !== thread && !inStudy && moves.value >= 0;
    function write(): void {
      written = performance.now();
      const method =
        before?.view && before.thread === thread && before.view !== next.view
          ? 'pushState'
          : 'replaceState';
      // An address that has only just been opened stays as it was typed, damaged or not.
      history[method](next, '', untouched ? undefined : link);
    }
    // Browsers limit how often this may be called, and a drag would pass the limit.
    const wait = written + 350 - performance.now();
    if (wait <= 0 || JSON.stringify(before) !== JSON.stringify(next)) return write();
    const timer = setTimeout(write, wait);
    return () => clearTimeout(timer);
  });
}
