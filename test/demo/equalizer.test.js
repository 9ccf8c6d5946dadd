import { expect, test } from 'vitest';
import { saved, tones, wavBytes } from '../support/audio-files.js';
import { useDemo } from '../support/demo.js';
import { amplitudeAt, dB } from '../support/signals.js';

const demo = useDemo();
const PRESET =
  'Preamp: -6 dB\r\nFilter 1: ON PK Fc 1000 Hz Gain 4,5 dB Q 2\r\nInclude: more.txt\r\n';
const PEAK = { family: 'biquad', type: 'peaking', frequency: 1000, gain: 4.5, Q: 2 };
const PITCHES = [125, 1000, 8000];

async function levels() {
  const sound = await demo.hear(0.9);
  return PITCHES.map((pitch) => dB(amplitudeAt(sound, pitch)));
}

test.each([
  ['drop', () => demo.drop('preset.txt', Buffer.from(`\ufeff${PRESET}`, 'utf16le'))],
  ['picker', () => demo.upload('Import…', saved(demo.scratch('eq.txt'), PRESET))],
  [
    'paste',
    () =>
      demo.page.evaluate((text) => {
        const event = Object.assign(new Event('paste'), { clipboardData: { getData: () => text } });
        dispatchEvent(event);
      }, PRESET),
  ],
])('a preset opens by %s, says what it left out, and is kept in the link', async (_, open) => {
  await demo.visit();
  await open();
  await demo.sees(/is open. Line 3: "Include: more.txt" cannot be played/);
  await demo.until(async () => expect(await demo.hash()).toMatch(/^#v=3&gain=-6&/));
  await demo.visit(await demo.hash());
  expect(await demo.filters()).toMatchObject([PEAK]);
  expect(await demo.value('Chain gain')).toBe('-6');
});

test("a biquad's handle has its gain and its Q", async () => {
  await demo.visit();
  await demo.choose('Family', 'biquad');
  await demo.choose('Type', 'peaking');
  await (await demo.find('Centre on the plot')).focus();
  for (const key of ['ArrowUp', '+']) await demo.page.keyboard.press(key);
  expect(await demo.filters()).toMatchObject([{ type: 'peaking', gain: 7, Q: 1.18 }]);
  for (const view of ['Graphic equaliser', 'Poles and zeros', 'Families', 'LC ladder'])
    await demo.click(view);
  await demo.audit();
});

test('the sliders are heard as they stand, and come back from the export', async () => {
  await demo.visit();
  await demo.click('Graphic equaliser');
  await demo.click('Octaves');
  await demo.upload(
    'Open a file…',
    saved(demo.scratch('tones.wav'), wavBytes([tones(20, 48000, PITCHES)], 48000)),
  );
  const flat = await levels();
  await (await demo.find('Level at 1 kHz')).focus();
  await demo.page.keyboard.press('Home');
  expect((await levels()).map((level, n) => level - flat[n])).toEqual(
    [0, -18, 0].map((x) => expect.closeTo(x, 0.5)),
  );
  await demo.audit();

  await demo.choose('Format', 'json');
  const exported = await demo.listing('coefficients');
  await demo.click('Flatten');
  await demo.drop('design.json', Buffer.from(exported));
  await demo.until(async () => expect(await demo.value('Level at 1 kHz')).toBe('-18'));
});
