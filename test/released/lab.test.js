import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { useDemo } from '../support/demo.js';
import { pinned, rounded } from './releases.js';

const STUDIES = pinned(/\.study$/);
const demo = useDemo({ hosted: dirname(STUDIES[0][2]) });
const LINKS = pinned(/^links\.json$/).flatMap(([, text]) => Object.entries(JSON.parse(text)));
const linksWith = (pattern) => LINKS.filter(([, link]) => pattern.test(link));
/** The control that shows each parameter of a link. A pair of edges has two. */
const CONTROLS = {
  ...{ family: 'Family', type: 'Type', order: 'Order', ripple: 'Ripple', gain: 'Gain' },
  ...{ attenuation: 'Attenuation', edge: 'Edge', normalize: 'Normalize', method: 'Method' },
  frequency: ['Low edge', 'High edge'],
  passband: ['Pass, low', 'Pass, high'],
  stopband: ['Stop, low', 'Stop, high'],
};

const FIELDS_OF_VERSION_2 = {
  filter:
    'type order frequency bandwidth ripple attenuation gain resonance edge normalize method family'.split(
      ' ',
    ),
  mask: 'passband stopband ripple attenuation family'.split(' '),
};

const stored = (id) =>
  demo.page.evaluate((id) => JSON.parse(localStorage.getItem(`chebyshev-listening:${id}`)), id);

async function visitWith(entry) {
  await demo.visit();
  await demo.page.evaluate((entry) => {
    localStorage.clear();
    if (entry) localStorage.setItem(`chebyshev-listening:${entry.id}`, JSON.stringify(entry));
  }, entry);
  await demo.click('Listening test');
}

async function downloadedRecord() {
  return rounded(JSON.parse((await demo.download('Download JSON')).bytes));
}

/** Visits a link, checks the listening test in it if it has one, and goes to the lab. */
async function openInLab(link) {
  const parameters = new URLSearchParams(link.slice(1));
  await demo.visit(link, 'Filter lab');
  if (parameters.has('page')) await demo.find('Add result files…');
  if (parameters.has('test')) {
    await demo.page.evaluate(() => localStorage.clear());
    await demo.click('Start the test');
    await demo.find('Leave it for later');
    const [entry] = await demo.page.evaluate(() =>
      Object.values(localStorage).map((text) => JSON.parse(text)),
    );
    const { sound = { kind: entry.source }, ...plan } = JSON.parse(parameters.get('test'));
    expect(rounded({ setup: entry.record.setup, match: entry.match })).toEqual(rounded(plan));
    expect(entry.source).toBe(sound.kind);
  }
  await demo.click('Filter lab');
  return parameters;
}

test.each(linksWith(/^#v=1/))('the link "%s" opens whole', async (_, link) => {
  const design = Object.fromEntries(await openInLab(link));
  await demo.unfold();
  for (const [name, text] of Object.entries(design)) {
    const [labels, values] = [[CONTROLS[name] ?? []].flat(), text.split('_')];
    if (labels.length === values.length && (await demo.has(labels[0])))
      expect(await Promise.all(labels.map(demo.value)), name).toEqual(values);
  }
  await demo.choose('Format', 'json');
  const { spec } = JSON.parse(await demo.listing('coefficients'));
  for (const name of Object.keys(spec).filter((name) => name in design))
    expect([spec[name]].flat().join('_'), name).toBe(design[name]);
  expect(await demo.text()).not.toMatch(/damaged/);
});

test.each(linksWith(/^#v=2.*filters=/))('the link "%s" opens whole', async (_, link) => {
  const slots = [...(await openInLab(link))].filter(([name]) => name in FIELDS_OF_VERSION_2);
  const expected = slots.flatMap(([kind, text]) => {
    const [state, ...values] = text.split(',');
    const read = (value) => (/^[a-z]/.test(value) ? value : Number(value));
    const options = FIELDS_OF_VERSION_2[kind].map((name, n) => [name, read(values[n])]);
    const { passband, stopband, ...rest } = Object.fromEntries(options);
    if (state === 'off') return [];
    return stopband ? { ...rest, frequency: passband } : rest;
  });
  expect(await demo.filters()).toMatchObject(expected);
  expect(await demo.text()).not.toMatch(/damaged/);
});

test.each(linksWith(/study=/))('the link "%s" opens its study', async (_, link) => {
  await demo.visit(link, 'Begin');
  await demo.sees(/Two tones\s+Is X the same as A, or as B\?/);
});

test.each(pinned(/^saved-study/))('%s carries on in its study', async (name, text) => {
  const entry = JSON.parse(text);
  const [, , path] = STUDIES.find(([study]) => dirname(study) === dirname(name));
  await visitWith(entry);
  await demo.click('Filter lab');
  await demo.upload('Open a file…', path);
  await demo.click(`Go on as ${entry.record.listener}`);
  await demo.sees(new RegExp(`Trial ${entry.record.answers.length + 1} of`));
  expect(await stored(entry.id)).toMatchObject({ ...entry, version: expect.any(Number) });
});

test.each(pinned(/^saved-.*-finished/))('%s opens whole', async (_, text) => {
  const entry = JSON.parse(text);
  await visitWith(entry);
  await demo.click('Open');
  expect(await downloadedRecord()).toEqual(rounded(entry.record));
  expect(await stored(entry.id)).toMatchObject({ ...entry, version: expect.any(Number) });
});

test.each(pinned(/^saved-.*-unfinished/))('%s carries on where it stood', async (_, text) => {
  const entry = JSON.parse(text);
  await visitWith(entry);
  await demo.click('Continue');
  await demo.sees('Continue the test');
  await demo.click('Continue');
  await demo.sees(new RegExp(`(Trial|Round) ${entry.record.answers.length + 1}\\b`));
  expect(await Promise.all(['Loop start', 'Loop end'].map(demo.value))).toEqual(
    entry.loop.map(String),
  );
  for (const [label, score] of Object.entries(entry.scores))
    expect(await demo.value(`Score of ${label}`)).toBe(String(score));
  // A change makes the page store all that it has read.
  await demo.type('Loop end', '2');
  await demo.until(async () => expect((await stored(entry.id)).loop[1]).toBe(2));
  expect(rounded(await stored(entry.id))).toMatchObject(
    rounded({ ...entry, version: undefined, loop: [entry.loop[0], 2] }),
  );
});

test.each(pinned(/^record-.*json$/))('%s opens whole', async (_, text, path) => {
  await visitWith();
  await demo.upload('Open a downloaded JSON…', path);
  expect(await downloadedRecord()).toEqual(rounded(JSON.parse(text)));
});
