// The result files that are being pooled, and how. Both outlive a reload.
import { computed } from '@preact/signals';
import { type PoolOptions, poolResults, resumeListeningTest } from 'chebyshev-worklet/listening';
import { readJson } from '../../files/json.js';
import { kept } from '../../files/kept.js';
import { isClutter, looksLikeZip, unpack } from '../../files/unpack.js';
import { messageOf, notice } from '../../state/notice.js';
import type { LabRecord } from '../../state/plan.js';

const MOST_RESULTS = 10_000;
const MOST_BYTES = 500e6;

export interface Result {
  name: string;
  record: LabRecord;
}

const EMPTY = { read: [] as Result[], unread: [] as string[] };
const USUAL: Required<PoolOptions> = { screening: true, anyWording: false, apart: [] };

export const results = kept('pool', EMPTY, 'the pool');
export const rules = kept('pool rules', USUAL, 'the pool');

const poolWith = (options: PoolOptions): ReturnType<typeof poolResults> | undefined =>
  results.value.read.length
    ? poolResults(
        results.value.read.map(({ record }) => record),
        options,
      )
    : undefined;

export const pool = computed(() => poolWith(rules.value));
/** The same ratings, with screening the other way. */
export const otherwise = computed(() =>
  pool.value?.kind === 'rating'
    ? poolWith({ ...rules.value, screening: !rules.value.screening })
    : undefined,
);

/** Throws, with the reason, unless it is a record that the pool can read. */
function checkRecord(given: unknown): LabRecord {
  const record = given as LabRecord;
  if (!('answers' in Object(record))) throw new Error('it is JSON, but not a listening result');
  resumeListeningTest(record);
  poolResults([record]);
  return record;
}

/** A file holds a result, an array of them, or a ZIP archive of such files. */
export async function addResults(...files: File[]): Promise<void> {
  const added: typeof EMPTY = { read: [], unread: [] };
  const refuse = (name: string, error: unknown): unknown =>
    added.unread.push(
      `${name}: ${messageOf(error).replace(/^no record can be read; the first/, 'it')}`,
    );
  async function add(name: string, file: Blob): Promise<void> {
    const all = [await readJson(file)].flat();
    if (!all.length) throw new Error('it is an empty list');
    for (const [n, given] of all.entries()) {
      const own = all.length > 1 ? `${name}, number ${n + 1}` : name;
      try {
        added.read.push({ name: own, record: checkRecord(given) });
      } catch (error) {
        refuse(own, error);
      }
    }
  }
  async function open(file: File): Promise<void> {
    if (!(await looksLikeZip(file))) return add(file.name, file);
    for (const [path, part] of await unpack(file, MOST_BYTES, 3 * MOST_RESULTS))
      await add(`${file.name}/${path}`, part).catch((error) =>
        refuse(`${file.name}/${path}`, error),
      );
  }
  for (const file of files.filter(({ name }) => !isClutter(name)))
    await open(file).catch((error) => refuse(file.name, error));

  const read = [...results.value.read, ...added.read];
  const over = read
    .splice(MOST_RESULTS)
    .map(({ name }) => `${name}: the pool is full, with ${MOST_RESULTS} results`);
  results.value = { read, unread: [...results.value.unread, ...added.unread, ...over] };
  if (over.length)
    notice.value = `A pool holds ${MOST_RESULTS} results, so ${over.length} more are listed under Left out.`;
}

/** One result or several, one after another. */
export const addText = (text: string): Promise<void> =>
  addResults(
    new File(
      [/^\s*{/.test(text) ? `[${text.replace(/}\s*\n\s*{/g, '},{')}]` : text],
      'Pasted text',
    ),
  );

export function clearResults(): void {
  [results.value, rules.value] = [{ ...EMPTY }, { ...USUAL }];
}
