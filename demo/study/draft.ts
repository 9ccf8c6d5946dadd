// The study that is being written, which outlives a reload. Its test is the page's plan.
import { audioFile, type Clip, readShown } from '../files/audio-file.js';
import { kept } from '../files/kept.js';
import { overviewOf } from '../files/overview.js';
import { save } from '../files/save.js';
import { attempt, messageOf, notice } from '../state/notice.js';
import { clock } from '../state/numbers.js';
import { plan, type Setup, trialsOf } from '../state/plan.js';
import type { Question } from './extras.js';
import { lineUp } from './line-up.js';
import { type OwnCondition, withOwn, withoutOwn } from './own-conditions.js';
import { checkExcerpt, checkExcerptCount, LIMITS, readStudy, writeStudy } from './study-file.js';

const BLANK = {
  ...{ title: '', instructions: '', consent: '', submit: '', next: '' },
  /** A line each, with any choices after bars. */
  questions: '',
  headphones: false,
  wholePasses: true,
  /** Whether a rating test has the plan's conditions beside the author's own. */
  filters: true,
};

const WHAT = 'the draft of the study';
export const draft = kept('draft', BLANK, WHAT);
export const excerpts = kept<Clip[]>('draft excerpts', [], WHAT);
export const ownConditions = kept<OwnCondition[]>('draft conditions', [], WHAT);

export const changeDraft = (changes: Partial<typeof BLANK>): unknown =>
  (draft.value = { ...draft.value, ...changes });

export function clearDraft(): void {
  [draft.value, excerpts.value, ownConditions.value] = [{ ...BLANK }, [], []];
}

export function removeExcerpt(name: string): void {
  excerpts.value = excerpts.value.filter((one) => one.name !== name);
  ownConditions.value = ownConditions.value.map((own) => ({
    ...own,
    clips: new Map([...own.clips].filter(([key]) => key !== name)),
  }));
}

const MOST_ROUNDS = 20;

/** With enough trials for each excerpt to come equally often. */
function inWholePasses(setup: Setup, count: number): Setup {
  const trials = count * Math.ceil((trialsOf(setup) ?? 0) / count);
  if (!trials || setup.kind === 'threshold') return setup;
  return setup.kind === 'abx'
    ? { ...setup, trials }
    : { ...setup, rounds: trials > MOST_ROUNDS ? trials - count : trials };
}

/** The test as it will be saved, but for the author's own conditions. */
export const draftSetup = (): Setup =>
  draft.value.wholePasses
    ? inWholePasses(plan.value.setup, excerpts.value.length)
    : plan.value.setup;

export async function addVersion(index: number, excerpt: Clip, file: File): Promise<void> {
  const version = await readShown(file);
  if (!version) return;
  try {
    const { clip, mended } = lineUp(excerpt, version);
    const own = ownConditions.value[index];
    ownConditions.value = ownConditions.value.with(index, {
      ...own,
      clips: new Map(own.clips).set(excerpt.name, clip),
    });
    notice.value =
      `${notice.value} “${file.name}” ${mended.length ? `was ${mended.join(', ')}, and now ` : ''}lines up with “${excerpt.name}”.`.trim();
  } catch (error) {
    notice.value = `“${file.name}” cannot be a version of “${excerpt.name}”: ${messageOf(error)}`;
  }
}

function questionsIn(lines: string): Question[] | undefined {
  const questions = lines
    .split(/[\r\n]+/)
    .filter((line) => line.trim())
    .map((line) => {
      const [text, ...choices] = line.split('|').map((part) => part.trim());
      return choices.length ? { text, choices } : { text };
    });
  return questions.length ? questions : undefined;
}

/** Throws if it would pass a limit. `span` is in seconds. */
export function addExcerpt(file: Clip, [start, end]: [number, number]): void {
  const { sampleRate, layout } = file;
  const [from, to] = [start, end].map((time) => Math.round(time * sampleRate));
  const channelData = file.channelData.map((samples) => samples.slice(from, to));
  const duration = channelData[0].length / sampleRate;
  const base =
    duration < file.duration ? `${file.name}, ${clock(start)} to ${clock(end)}` : file.name;
  let name = base;
  for (let n = 2; excerpts.value.some((other) => other.name === name); n++) name = `${base} (${n})`;
  const next = [
    ...excerpts.value,
    { name, duration, channelData, sampleRate, layout, overview: overviewOf(channelData) },
  ];
  checkExcerptCount(next.length);
  checkExcerpt(
    name,
    duration,
    next.reduce((sum, clip) => sum + clip.channelData.length * clip.channelData[0].length, 0),
  );
  excerpts.value = next;
}

/** A short file is added whole, and a long one is opened for a part to be chosen. */
export async function addFiles(...files: File[]): Promise<void> {
  const messages = [];
  for (const file of files) {
    const clip = await readShown(file);
    if (clip && clip.duration > LIMITS.seconds) {
      audioFile.value = clip;
      messages.push(notice.value);
      notice.value = `“${file.name}” is over ${LIMITS.seconds} seconds long: open it alone, and choose a part.`;
      if (files.length === 1)
        notice.value = `“${file.name}” is over ${LIMITS.seconds} seconds long: choose a part of it.`;
    } else if (clip) attempt(() => addExcerpt(clip, [0, clip.duration]));
    messages.push(notice.value);
  }
  notice.value = [...new Set(messages)].join(' ').trim();
}

export async function saveDraft(): Promise<void> {
  try {
    const { title, instructions, consent, questions, headphones, submit, next, filters } =
      draft.value;
    const file = await writeStudy({
      ...{ title, instructions, match: plan.value.match },
      ...withOwn(draftSetup(), excerpts.value, ownConditions.value, filters),
      ...{ consent: consent.trim(), submit: submit.trim(), next: next.trim() },
      ...{ questions: questionsIn(questions), headphones: headphones || undefined },
    });
    const name = `${
      title
        .replace(/[^\p{L}\p{N}]+/gu, '-')
        .replace(/^-|-$/g, '')
        .toLowerCase()
        .slice(0, 60) || 'listening'
    }.study`;
    save(name, file);
    const link = new URL(`#v=2&study=${encodeURIComponent(name)}`, location.href);
    notice.value = `Saved “${name}”. Send it for listeners to drop on this page, or put it beside the page and send ${link}`;
  } catch (error) {
    notice.value = `The study cannot be saved: ${messageOf(error)}`;
  }
}

export async function editStudy(file: File): Promise<void> {
  try {
    const study = await readStudy(file);
    const {
      title,
      instructions,
      consent = '',
      submit = '',
      next = '',
      questions = [],
      match,
    } = study;
    const { setup, own, filters } = withoutOwn(study, plan.value.setup);
    draft.value = {
      ...{ title, instructions, consent, submit, next, filters, headphones: !!study.headphones },
      questions: questions
        .map(({ text, choices = [] }) => [text, ...choices].join(' | '))
        .join('\n'),
      wholePasses: !((trialsOf(setup) ?? 0) % study.excerpts.length),
    };
    excerpts.value = study.excerpts.map((excerpt) => ({ ...excerpt, versions: undefined }));
    ownConditions.value = own;
    plan.value = { ...plan.value, setup, match };
    notice.value =
      'If you change only its texts, its results can still be pooled with the earlier ones.';
  } catch (error) {
    notice.value = `“${file.name}” cannot be opened: ${messageOf(error)}`;
  }
}
