// Tests are kept in the browser's local storage, one entry each, and written after every answer.
import { resumeListeningTest } from 'chebyshev-worklet/listening';
import { notice } from '../../state/notice.js';
import type { LabRecord, SourceKind } from '../../state/plan.js';

const PREFIX = 'chebyshev-listening:';
/** Version 3 is for records of that version, so that older pages go on reading the others. */
const versionFor = ({ version }: LabRecord): Saved['version'] => (version > 2 ? 3 : 2);

/** How far a listener is in a study. */
export interface StudyState {
  stage: 'instructions' | 'consent' | 'questions' | 'level' | 'headphones' | 'practice' | 'trials';
  /** The excerpt of each trial. */
  order: number[];
  /** The output level in dB. */
  level: number;
  /** Whether the result has been saved as a file, and whether it has reached the study's address. */
  saved?: true;
  sent?: true;
}

export interface Saved {
  version: 1 | 2 | 3;
  /** When it came to this browser, as an ISO date. That is also its key. */
  id: string;
  record: LabRecord;
  source: SourceKind;
  /** Whether it was taken elsewhere. */
  imported?: true;
  /** In version 1, the size of the file in bytes, to know it again. */
  size?: number;
  match: boolean;
  loop?: [number, number];
  /** The scores given so far in the open round of a rating test, and what has been played in it. */
  scores: Record<string, number>;
  played?: string[];
  study?: StudyState;
}

export function store(saved: Saved): void {
  try {
    localStorage.setItem(
      PREFIX + saved.id,
      JSON.stringify({ ...saved, version: versionFor(saved.record) }),
    );
  } catch {
    notice.value =
      'This browser will not store the test, so a reload would lose it. Finish it, and download the result.';
  }
}

/** Throws if the entry is missing or damaged. */
export function retrieve(id: string): Saved {
  const saved = JSON.parse(localStorage.getItem(PREFIX + id) ?? 'null') as Saved | null;
  if (!saved) throw new Error('it is no longer stored');
  if (![1, 2, 3].includes(saved.version))
    throw new Error(`it is of version ${saved.version}, and this page reads 1 to 3`);
  return { ...saved, record: resumeListeningTest(saved.record).toJSON() };
}

export const forget = (id: string): void => localStorage.removeItem(PREFIX + id);

/** When a test was taken, if that is known. */
export const takenAt = ({ id, record, imported }: Saved): string | undefined =>
  record.started ?? (imported ? undefined : id);

/** Newest first. An entry that cannot be read has only its id. */
export function storedTests(): { id: string; saved?: Saved }[] {
  function read(id: string): { id: string; saved?: Saved } {
    try {
      return { id, saved: retrieve(id) };
    } catch {
      return { id };
    }
  }
  const timeOf = ({ id, saved }: ReturnType<typeof read>): number =>
    Date.parse((saved && takenAt(saved)) ?? id);
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => read(key.slice(PREFIX.length))).sort((a, b) => timeOf(b) - timeOf(a));
  } catch {
    // Storage is switched off, which `store` reports.
    return [];
  }
}

export const createSaved = (fields: Omit<Saved, 'version' | 'id' | 'scores'>): Saved => ({
  version: versionFor(fields.record),
  id: new Date().toISOString(),
  scores: {},
  ...fields,
});

/** That of this browser's earlier tests under the name, or a new one. */
export const listenerIdFor = (name: string): string =>
  storedTests().find(({ saved }) => saved && !saved.imported && saved.record.listener === name)
    ?.saved?.record.listenerId ?? crypto.randomUUID();
