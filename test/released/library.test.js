import {
  designChain,
  designFilter,
  exportFilter,
  filterSignal,
  filterSpectrum,
} from 'chebyshev-worklet';
import { poolResults, resumeListeningTest } from 'chebyshev-worklet/listening';
import { expect, test } from 'vitest';
import { pinned, rounded } from './releases.js';

test.each(pinned(/^(saved|record)-.*json$/))('the record in %s opens whole', (_, text) => {
  const stored = JSON.parse(text);
  const record = stored.record ?? stored;
  const opened = resumeListeningTest(record);
  expect(rounded(opened)).toEqual(rounded(record));
  expect(opened.trial?.number).toBe(record.result ? undefined : record.answers.length + 1);
});

test.each(pinned(/^record-.*csv$/))('%s is what its record still gives', (name, csv) => {
  const [, text] = pinned(/^record-/).find(([other]) => other === name.replace(/csv$/, 'json'));
  const digits = (lines) => lines.replace(/\d+\.\d{12,}/g, (x) => Number(x).toPrecision(12));
  expect(digits(`\ufeff${resumeListeningTest(JSON.parse(text)).toCsv()}`)).toBe(digits(csv));
});

test.each(pinned(/^design.*json$/))('%s is a design, and is exported as it was', (_, text) => {
  const stored = JSON.parse(text);
  const { spec, filters, sampleRate } = stored;
  const design = filters ? designChain({ filters, sampleRate }) : designFilter(spec);
  expect(rounded(JSON.parse(exportFilter(design, 'json')))).toEqual(rounded(stored));
  for (const filter of [filterSignal, filterSpectrum])
    expect(filter(stored, [1, 0, 0])).toEqual(
      filter(design, [1, 0, 0]).map((y) => expect.closeTo(y, 12)),
    );
});

test.each(pinned(/^pooled-.*csv$/))('%s is what its records still give', (name, csv) => {
  const stem = name.replace('pooled', 'record').replace(/\.csv$/, '-');
  const records = pinned(/^record-/).filter(([other]) => other.startsWith(stem));
  const pooled = poolResults(records.map(([, text]) => JSON.parse(text)));
  expect(`\ufeff${pooled.toCsv()}`).toBe(csv);
});
