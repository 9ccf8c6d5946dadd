import { type Cell, personCells, personHeader, questionsOf, writeCsv } from '../records/csv.js';
import type { AnyRecord } from '../records/record.js';
import type { Listener } from './panel.js';

const HEADER =
  'version,test,listener,included,run,started,trial,source,condition,value,score,answer,correct';

/** The last five cells of each row of a trial. */
function observations({ answers, result }: AnyRecord, trial: number): Cell[][] {
  const { items, answer, correct } = answers[trial];
  if (typeof answer !== 'string')
    return items
      .slice(1)
      .map(({ label, name }) => [name, undefined, answer[label], undefined, undefined]);
  // R reads 1 and 0 as numbers, and "true" as text.
  const outcome = [undefined, answer, Number(correct)];
  return [
    result?.kind === 'threshold'
      ? [undefined, result.track[trial].value, ...outcome]
      : [items[2].name, undefined, ...outcome],
  ];
}

/** Version 2 has the columns about the person, and is written if any record has something for them. */
export function poolCsv(listeners: Listener[], reasons: (string | undefined)[]): string {
  const records = listeners.flatMap(({ runs }) => runs.map(({ record }) => record));
  const questions = questionsOf(records);
  const version = questions.length || records.some(({ listenerId }) => listenerId) ? 2 : 1;
  return writeCsv(
    version > 1 ? `${HEADER},study,${personHeader(questions)}` : HEADER,
    listeners.flatMap(({ name, runs }, n) =>
      runs.flatMap(({ record }, run) =>
        record.answers.flatMap(({ source = record.source }, trial) =>
          observations(record, trial).map((cells) => [
            ...[version, record.setup.kind, name, Number(!reasons[n]), run + 1, record.started],
            ...[trial + 1, source, ...cells],
            ...(version > 1 ? [record.study, ...personCells(record, questions)] : []),
          ]),
        ),
      ),
    ),
  );
}
