// A script takes each test. It decides by measuring what the page plays.
import { expect, test } from 'vitest';
import { saved, tones, wavBytes } from '../support/audio-files.js';
import { useDemo } from '../support/demo.js';
import { amplitudeAt, dB } from '../support/signals.js';

const demo = useDemo();
const PITCHES = [500, 5000, 9000];
const file = saved(demo.scratch('=tones.wav'), wavBytes([tones(12, 48000, PITCHES)], 48000));
const lowpass = (frequency) => ({ order: 32, ripple: 0.01, frequency });
const DESIGN = 'passband=1000&stopband=1500&ripple=1&attenuation=60&family=chebyshev1';

async function begin(setup) {
  await demo.visit(`#v=1&test=${encodeURIComponent(JSON.stringify({ setup }))}&${DESIGN}`);
  await demo.sees('This link does not name its sound');
  await demo.upload('Open a file…', file);
  await demo.sees('=tones.wav');
  await demo.type('Your name', '=script()');
  await demo.type('Seed', '5');
  await demo.click('Start the test');
}

const ready = (title) =>
  demo.until(async () => {
    const heading = await demo.page.$eval('.trial[aria-busy=false] h2', (h2) => h2.textContent);
    expect(heading).toMatch(title);
  });

/** Plays an item by its key, and returns the amplitude of each pitch. */
async function listen(label) {
  await demo.page.keyboard.press(label[0].toLowerCase());
  await demo.page.waitForSelector(`[aria-label="Play ${label}"][aria-pressed=true]`);
  const sound = await demo.hear(0.2, 2048);
  return PITCHES.map((pitch) => amplitudeAt(sound, pitch));
}
const count = (amplitudes) => amplitudes.filter((a) => a > amplitudes[0] / 2).length;
const record = async () => JSON.parse((await demo.download('Download JSON')).bytes);

test('ABX: X really is A or B, nothing shows which, and a reload loses no answer', async () => {
  await begin({ kind: 'abx', b: { name: '<b>Dull</b>', filter: lowpass(2000) }, trials: 8 });
  const [heard, pages] = [[], new Set()];
  for (let trial = 1; trial <= 8; trial++) {
    if (trial === 4) {
      await demo.page.reload();
      await demo.sees(/3 answers are kept.*choose “=tones.wav” again/);
      expect(await demo.text()).not.toMatch(/Download/);
      await demo.upload('Choose the file…', file);
    }
    await ready(`Trial ${trial} of 8`);
    const [a, b, x] = [await listen('A'), await listen('B'), await listen('X')];
    expect([count(a), count(b)]).toEqual([3, 1]);
    heard.push(count(x) === 3 ? 'A' : 'B');
    expect(x).toEqual((count(x) === 3 ? a : b).map((level) => expect.closeTo(level, 4)));
    // B is one tone of three, so unmatched it would be as loud as A's first.
    expect(dB(b[0] / a[0])).toBeGreaterThan(7);
    const html = await demo.page.$eval('body', ({ innerHTML }) => innerHTML);
    pages.add(html.replace(/Trial \d|<progress.*?>|"playhead".*?>|P\d+-\d+/g, ''));
    await demo.page.keyboard.press(heard.at(-1) === 'A' ? '1' : '2');
  }
  expect(new Set(heard).size).toBe(2);
  expect(pages.size).toBe(1);
  expect([...pages][0]).not.toMatch(/canvas|meter|Dull/);

  await demo.sees(/You could tell “Unfiltered” from “<b>Dull<\/b>”[^]*8 of 8[^]*p = 0.00391/);
  await demo.audit();
  const json = await record();
  expect(json).toMatchObject({ version: 3, seed: 5, sampleRate: 48000, listener: '=script()' });
  expect(json.answers.map(({ answer }) => answer)).toEqual(heard);
  expect(json.answers[0].gains[0]).toBeLessThan(-7);
  const rows = String((await demo.download('Download CSV')).bytes)
    .trim()
    .split('\r\n');
  expect(rows).toHaveLength(1 + 8 * 3);
  expect(rows[1]).toContain(`"'=script()","'=tones.wav",5,48000`);

  // As Windows tools save it.
  const started = '2021-06-15T12:00:00.000Z';
  const utf16 = Buffer.from(`\ufeff${JSON.stringify({ ...json, started })}`, 'utf16le');
  await demo.click('Set up another test');
  await demo.upload('Open a downloaded JSON…', saved(demo.scratch('result.json'), utf16));
  await demo.sees('8 of 8');
  await demo.click('Set up another test');
  await demo.sees(/2021.*: ABX, =script/);
});

test('a failed ABX on the built-in loop does not claim that there is no difference', async () => {
  await demo.visit();
  await demo.click('Listening test');
  await demo.click('A low-pass at 16 kHz?');
  await demo.click('B: Low-pass at 16 kHz');
  await demo.type('Frequency', '4k');
  await demo.type('Trials', '5');
  await demo.type('Seed', '5');
  await demo.audit();
  await demo.click('Start the test');
  for (let trial = 1; trial <= 5; trial++) {
    await ready(`Trial ${trial} of 5`);
    if (trial === 1) await demo.audit();
    await listen('X');
    await demo.click('X is A');
  }
  await demo.sees(/did not show that you can tell[^]*does not mean that they sound the same/);
  expect(await demo.text()).toMatch(/from “Chebyshev I low-pass, order 16, 4 kHz/);
  expect(await demo.text()).not.toMatch(/16 kHz/);
  await demo.find('The response of each condition');
});

test('rating: the anchors and the hidden reference are heard where the record says', async () => {
  await begin({
    kind: 'rating',
    conditions: [{ name: 'Mild', filter: lowpass(15000) }],
    rounds: 2,
  });
  for (const round of [1, 2]) {
    await ready(`Round ${round} of 2`);
    for (const label of 'ABCD') {
      const score = { 1: '2', 2: '5', 3: '0' }[count(await listen(label))];
      const open = await demo.page.$$eval('.score input:enabled', (all) =>
        all.map((i) => i.ariaLabel),
      );
      expect(open).toEqual([`Score of ${label}`]);
      await demo.page.keyboard.press(score);
    }
    await demo.audit();
    await demo.click('Finish this round');
  }
  await demo.sees(/“Mild” 100[^]*did not play the reference/);
  await demo.audit();
  expect((await record()).result.conditions.map(({ name, mean }) => [name, mean])).toEqual([
    ['Hidden reference', 100],
    ['Mild', 100],
    ['Anchor, 7 kHz', 50],
    ['Anchor, 3.5 kHz', 20],
  ]);
});

test('threshold: the staircase finds the highest tone of the file', async () => {
  await begin({
    kind: 'threshold',
    filter: lowpass(1),
    option: 'frequency',
    easiest: 6e3,
    hardest: 13e3,
  });
  for (let trial = 1; !(await demo.has('Download JSON')); trial++) {
    await ready(new RegExp(`Trial ${trial}$`));
    const counts = [count(await listen('A')), count(await listen('B')), count(await listen('C'))];
    const odd = counts.findIndex((found) => found < 3);
    await demo.page.keyboard.press(String(odd < 0 ? 1 : odd + 1));
  }
  await demo.sees(/Your threshold for cutoff is about/);
  await demo.audit();
  const { threshold } = (await record()).result;
  expect(Math.abs(threshold / 9000 - 1)).toBeLessThan(0.06);
});

test("the loop region is what plays, and a test starts from the lab's design", async () => {
  await demo.page.setViewport({ width: 390, height: 844 });
  await demo.visit();
  await demo.type('Frequency', '7k');
  await demo.click('Listening test');
  await demo.click('Can I hear my design from the lab?');
  await demo.sees(/My design.*order 8, 7 kHz/);
  await demo.click('B: My design');
  await demo.audit();
  const signal = new Float32Array(20 * 48000);
  signal.set(tones(14, 48000, [500]));
  signal.set(tones(6, 48000, [5000]), 14 * 48000);
  await demo.upload('Open a file…', saved(demo.scratch('two.wav'), wavBytes([signal], 48000)));
  await demo.sees('two.wav');
  await demo.click('Start the test');
  await ready('Trial 1');
  expect((await listen('A'))[0]).toBeGreaterThan(0.04);
  await demo.type('Loop start', '15');
  await demo.until(async () =>
    expect(amplitudeAt(await demo.hear(0.2), 5000)).toBeGreaterThan(0.04),
  );
  await demo.audit();
});

test('a link names its sound, and knows the file by its content', async () => {
  await demo.visit();
  await demo.click('Listening test');
  await demo.upload('Open a file…', file);
  await demo.until(async () => expect(await demo.hash()).toContain('fingerprint'));
  await demo.visit(await demo.hash());
  await demo.sees('This test is about “=tones.wav”');
  const barred = async () =>
    (await demo.find('Start the test')).evaluate(({ disabled }) => disabled);
  await demo.drop('=tones.wav', wavBytes([tones(1, 48000, [440])], 48000));
  await demo.sees('their contents differ');
  expect(await barred()).toBe(true);
  await demo.drop('renamed.wav', wavBytes([tones(12, 48000, PITCHES)], 48000));
  await demo.until(async () => expect(await barred()).toBe(false));
});

test('a stored test of version 1 opens whole', async () => {
  const { default: records } = await import('../fixtures/listening-v1.json');
  const id = '2099-01-01T00:00:00.000Z';
  const entry = { version: 1, id, record: records[2], source: 'file', match: true, scores: {} };
  await demo.visit();
  await demo.page.evaluate(
    (...item) => localStorage.setItem(...item),
    `chebyshev-listening:${id}`,
    JSON.stringify(entry),
  );
  await demo.click('Listening test');
  await demo.click('Open');
  await demo.sees(/threshold for cutoff is about [45]\.\d+ kHz[^]*seed 2026/);
});
