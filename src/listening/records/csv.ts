import type { AnyRecord } from './record.js';

export type Cell = string | number | boolean | undefined;

/** Where a spreadsheet would start a formula, also if it splits cells at semicolons or tabs. */
const FORMULA = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;
const MONTH =
  'jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?';
/** What it would turn into a number, a sum of money, a date, a time, a truth value or an error. */
const VALUE = new RegExp(
  `^\\s*((?=.*\\d)([\\d\\s.,:/%e+()\\p{Sc}-]|${MONTH}|[ap]m?\\s*$)+|true\\s*|false\\s*|#\\S+)$`,
  'iu',
);

/** Text is quoted, and gets an apostrophe where a spreadsheet would not take it for text. */
function write(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const guarded = cell.replace(FORMULA, "$1'");
  return `"${(VALUE.test(guarded) ? `'${guarded}` : guarded).replaceAll('"', '""')}"`;
}

export const writeCsv = (header: string, rows: Cell[][]): string =>
  [header, ...rows.map((row) => row.map(write).join(',')), ''].join('\r\n');

/** The questions that any of some records has an answer to, in the order asked. */
export const questionsOf = (records: AnyRecord[]): string[] => [
  ...new Set(records.flatMap(({ responses = [] }) => responses.map(({ question }) => question))),
];

/** The columns about the person: their id, and one for each question. */
export const personHeader = (questions: string[]): string =>
  ['listener_id', ...questions.map((question) => write(`asked: ${question}`))].join();

export const personCells = ({ listenerId, responses }: AnyRecord, questions: string[]): Cell[] => [
  listenerId,
  ...questions.map((wanted) => responses?.find(({ question }) => question === wanted)?.answer),
];

const HEADER =
  'version,test,listener,source,seed,sample_rate,trial,loop_start_s,loop_end_s,label,condition,filter,gain_db,answer,correct';

/** One row for each item of each trial. */
export function toCsv(record: AnyRecord): string {
  const { version, setup, listener, seed, sampleRate } = record;
  const questions = questionsOf([record]);
  const rows = record.answers.flatMap(
    ({ items, answer, correct, gains, loop, source, played, time }, trial) =>
      items.map(({ label, name, filter, sound }, n): Cell[] => [
        ...[version, setup.kind, listener, source ?? record.source, seed, sampleRate],
        ...[trial + 1, loop?.[0], loop?.[1], label, name, JSON.stringify(filter), gains?.[n]],
        ...[typeof answer === 'string' ? answer : answer[label], correct],
        ...(version > 1 ? [played?.includes(label), record.started, time, record.study] : []),
        ...(version > 2 ? [sound, ...personCells(record, questions)] : []),
      ]),
  );
  const added = [HEADER, 'played,started,time,study', `sound,${personHeader(questions)}`];
  return writeCsv(added.slice(0, version).join(), rows);
}
