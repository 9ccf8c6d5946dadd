// Sorts records into the listeners of one test, and those that cannot be counted.
import { checkInteger, refuse } from '../../check.js';
import { resumeListeningTest } from '../records/listening-test.js';
import type { AnyRecord } from '../records/record.js';
import { groupBy } from './group.js';

export interface PoolOptions {
  /** Whether rating listeners who fail the checks are left out. Default true. */
  screening?: boolean;
  /** Whether to pool versions of a study whose set-up and sounds are the same. Default false. */
  anyWording?: boolean;
  /** Names under which records with no `listenerId` are not one listener. */
  apart?: readonly string[];
}

export interface Exclusion {
  listener: string;
  reason: string;
  /** The record's place in the list that was given. */
  index: number;
}

export interface Listener {
  name: string;
  /** Their finished records, each with its place in the list. */
  runs: { record: AnyRecord; index: number }[];
}

export interface Panel {
  /** A record of the test. */
  model: AnyRecord;
  listeners: Listener[];
  excluded: Exclusion[];
  /** Records that were copies, each with the place of the one that counts. */
  copies: { index: number; of: number }[];
  /** Records that were taken for one listener's by their name alone. */
  merges: { listener: string; indexes: number[] }[];
  /** How many records are, or would be, pooled only with `anyWording`. */
  reworded: number;
}

/** Plays a record back, and throws if what it says of a trial is not what its seed gives. */
function replay(given: AnyRecord): AnyRecord {
  const record = resumeListeningTest(given).toJSON();
  const gist = ({ items, correct }: AnyRecord['answers'][number]): string =>
    String([correct, items?.map(({ name }) => name)]);
  const wrong = record.answers.findIndex((step, n) => gist(step) !== gist(given.answers[n]));
  if (wrong >= 0)
    throw new RangeError(`trial ${wrong + 1} does not agree with its set-up, seed and answer`);
  return record;
}

const excerptsOf = ({ answers }: AnyRecord): string =>
  JSON.stringify([...new Set(answers.map(({ source }) => source))].sort());

/** Without a fingerprint, a record knows its sound by name only, and a study's by those of its excerpts. */
function isSameSound(model: AnyRecord, other: AnyRecord): boolean {
  if (model.fingerprint && other.fingerprint) return model.fingerprint === other.fingerprint;
  return model.study === other.study
    ? model.source === other.source
    : excerptsOf(model) === excerptsOf(other);
}

/** What sets `other` apart from the test of `model`, if anything. */
function differenceOf(model: AnyRecord, other: AnyRecord, anyWording = false): string | undefined {
  if (JSON.stringify(model.setup) !== JSON.stringify(other.setup)) return 'set-up';
  if (model.study !== other.study && !(anyWording && model.study && other.study)) return 'study';
  if (!isSameSound(model, other)) return 'sound';
  return (model.match ?? other.match) === (other.match ?? model.match)
    ? undefined
    : 'loudness matching';
}

/** A name, whatever its case, spacing and Unicode form. */
const plainName = (name: string): string =>
  name
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/\s+/g, ' ')
    .toLowerCase();

/** By their id, or failing that by their name. Two who share a name get a number. */
function listenersOf(
  runs: Listener['runs'],
  nameOf: (index: number) => string,
  apart: readonly string[],
): Listener[] {
  const separate = new Set(['', ...apart.map(plainName)]);
  const groups = groupBy(runs, ({ record: { listenerId, listener }, index }) => {
    if (listenerId) return `id ${listenerId}`;
    return separate.has(plainName(listener)) ? index : `name ${plainName(listener)}`;
  });
  const counts = new Map<string, number>();
  return [...groups.values()].map((own) => {
    const name = nameOf(own[0].index);
    const count = (counts.get(plainName(name)) ?? 0) + 1;
    counts.set(plainName(name), count);
    return { name: count > 1 ? `${name} (${count})` : name, runs: own };
  });
}

export function gatherPanel(
  records: readonly AnyRecord[],
  { anyWording, apart = [] }: PoolOptions,
): Panel {
  if (!Array.isArray(records)) refuse('records', records, 'an array of test records', TypeError);
  checkInteger('the number of records', records.length, 1, 10000);
  const excluded: Exclusion[] = [];
  const nameOf = (index: number): string => {
    const { listener } = Object(records[index]) as AnyRecord;
    return (typeof listener === 'string' && listener.trim()) || `Listener ${index + 1}`;
  };
  const exclude = (index: number, reason: string): unknown =>
    excluded.push({ listener: nameOf(index), reason, index });

  const distinct = new Map<string, Listener['runs'][number]>();
  const copies: Panel['copies'] = [];
  for (const [index, given] of records.entries())
    try {
      const record = replay(given as AnyRecord);
      const key = JSON.stringify({
        ...record,
        version: undefined,
        listener: undefined,
        listenerId: undefined,
      });
      const first = distinct.get(key);
      if (!first) distinct.set(key, { record, index });
      else copies.push({ index, of: first.index });
      if (first && first.record.listener !== record.listener)
        exclude(index, `a copy, under another name, of the record of ${nameOf(first.index)}`);
    } catch (error) {
      exclude(index, `damaged: ${(error as Error).message}`);
    }
  if (!distinct.size)
    throw new RangeError(`no record can be read; the first is ${excluded[0].reason}`);

  // The test is the one with the most finished records.
  const tests: Listener['runs'][] = [];
  for (const run of distinct.values()) {
    const same = tests.find((runs) =>
      runs.slice(0, 20).every(({ record }) => !differenceOf(record, run.record, anyWording)),
    );
    if (same) same.push(run);
    else tests.push([run]);
  }
  const finished = (runs: Listener['runs']): number =>
    runs.filter(({ record }) => record.result).length;
  const [chosen, ...others] = tests.sort((a, b) => finished(b) - finished(a));
  const model = (chosen.find(({ record }) => record.fingerprint) ?? chosen[0]).record;
  for (const { record, index } of others.flat())
    exclude(
      index,
      `of a different test: its ${differenceOf(model, record, anyWording) ?? 'sound'} is not that of the others`,
    );
  for (const { record, index } of chosen.filter(({ record }) => !record.result))
    exclude(index, `unfinished: it stops before trial ${record.answers.length + 1}`);

  const listeners = listenersOf(
    chosen.filter(({ record }) => record.result),
    nameOf,
    apart,
  );
  const merges = listeners
    .filter(({ runs }) => runs.length > 1 && !runs[0].record.listenerId)
    .map(({ name, runs }) => ({ listener: name, indexes: runs.map(({ index }) => index) }));
  const reworded = [...distinct.values()].filter(
    ({ record }) => record.study !== model.study && !differenceOf(model, record, true),
  ).length;
  return { model, listeners, excluded, copies, merges, reworded };
}
