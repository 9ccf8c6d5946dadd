import { integratedLoudness } from 'chebyshev-worklet/listening';
import { expect, test } from 'vitest';
import { readWav, saved, tones, wavBytes } from '../support/audio-files.js';
import { useDemo } from '../support/demo.js';
import { amplitudeAt, dB } from '../support/signals.js';
import { speech } from '../support/speech.js';

const demo = useDemo();
const gainAt = async (frequency) => dB(amplitudeAt(await demo.hear(), frequency) / 0.25) + 12;
const centreOf = async (name) => {
  const { x, y, width, height } = await (await demo.find(name)).boundingBox();
  return [x + width / 2, y + height / 2];
};
const selected = (name) => demo.until(async () => (await demo.filters()).at(-1)[name]);

test('one preset and one download clean a voice of hum and rumble', async () => {
  const rate = 44100;
  const voice = speech(10, rate);
  const harmonics = [50, 100, 150, 200, 250, 300];
  const [hum, rumble] = [tones(10, rate, harmonics, 0.06), tones(10, rate, [9, 14, 23], 0.08)];
  await demo.visit();
  await demo.upload(
    'Open a file…',
    saved(demo.scratch('voice.wav'), wavBytes([voice.map((x, n) => x + hum[n] + rumble[n])], rate)),
  );
  await demo.sees('voice.wav: ');
  await demo.choose('Preset', 'Clean a voice');
  const [clean] = readWav((await demo.download('Download WAV')).bytes).channels;
  for (const pitch of harmonics)
    expect(dB(amplitudeAt(clean, pitch, rate) / 0.06)).toBeLessThan(-40);
  expect(dB(amplitudeAt(clean, 14, rate) / 0.08)).toBeLessThan(-40);
  expect(
    Math.abs(integratedLoudness([clean], rate) - integratedLoudness([voice], rate)),
  ).toBeLessThan(1);
  expect(await demo.value('Sample rate')).toBe('44100');
});

test('filters are added, switched off and removed while they sound, and every edit can be undone', async () => {
  await demo.visit();
  await demo.click('Sine');
  await demo.type('Order', '9');
  const plain = await gainAt(440);
  await demo.click('Add a filter');
  await demo.type('Centre', 'A4');
  await demo.type('Gain', '-12');
  await demo.type('Order', '3');
  expect(await gainAt(440)).toBeCloseTo(plain - 12, 1);
  await demo.click('On');
  expect(await gainAt(440)).toBeCloseTo(plain, 1);
  await demo.click('Undo');
  await demo.page.click('[aria-label^="Filter 1 "][aria-pressed]');
  await demo.click('Remove');
  expect(await gainAt(440)).toBeCloseTo(-12, 1);
  await demo.click('On');
  expect(await gainAt(440)).toBeCloseTo(0, 1);
  for (let step = 0; step < 7; step++) await demo.click('Undo');
  expect(await demo.filters()).toMatchObject([{ order: 8 }]);
  for (let step = 0; step < 5; step++) await demo.click('Redo');
  const edited = await demo.filters();
  expect(edited).toMatchObject([{ order: 9 }, { frequency: 440, gain: -12, order: 3 }]);

  await demo.click('By mask');
  await demo.type('Attenuation', '45');
  await demo.click('By order');
  expect(await demo.filters()).toEqual(edited);
  await demo.click('By mask');
  expect(await demo.value('Attenuation')).toBe('45');
});

test('a chain holds 16 filters, and its link opens them all', async () => {
  await demo.visit();
  for (let n = 1; n < 16; n++) await demo.click('Add a filter');
  expect(await (await demo.find('Add a filter')).evaluate(({ disabled }) => disabled)).toBe(true);
  await demo.click('On');
  const filters = await demo.filters();
  await demo.until(async () => expect(await demo.hash()).toMatch(/filters=16.*=off/));
  await demo.visit(await demo.hash());
  expect(filters).toHaveLength(15);
  expect(await demo.filters()).toEqual(filters);
  await demo.audit();
});

test('a handle takes the pointer, the wheel and the keys', async () => {
  const { mouse, keyboard } = demo.page;
  await demo.visit();
  const [x, y] = await centreOf('Cutoff on the plot');
  await mouse.move(x, y);
  await mouse.wheel({ deltaY: -200 });
  await demo.until(async () => expect(await selected('order')).toBeGreaterThan(8));
  await mouse.down();
  await mouse.move(x, y - 26, { steps: 4 });
  // Longer than the wheel takes to come to rest.
  await new Promise((resolve) => setTimeout(resolve, 600));
  await mouse.move(x, y - 52, { steps: 4 });
  await mouse.up();
  expect(await selected('resonance')).toBeGreaterThan(8);
  expect(await selected('frequency')).toBe(1000);
  await keyboard.down('Control');
  await keyboard.press('z');
  await keyboard.up('Control');
  expect(await selected('resonance')).toBeFalsy();

  await mouse.click(x - 250, y + 70, { count: 2 });
  await (await demo.find('Centre on the plot')).focus();
  const added = (await demo.filters())[1];
  expect(added.gain).toBeLessThan(-5);
  for (const key of ['ArrowUp', 'PageUp', '+', ']']) await keyboard.press(key);
  expect((await demo.filters())[1]).toMatchObject({
    gain: added.gain + 1,
    frequency: 2 * added.frequency,
    bandwidth: 0.85,
    order: 3,
  });
  await keyboard.press('Enter');
  expect(await demo.filters()).toHaveLength(1);
  await keyboard.press('Enter');
  await keyboard.press('Delete');
  expect(await demo.filters()).toHaveLength(1);
  await keyboard.press('Enter');
  expect(await demo.filters()).toHaveLength(2);
});

test('zooming shows a narrow notch, and its poles', async () => {
  await demo.visit();
  await demo.choose('Type', 'bandstop');
  await demo.type('Order', '3');
  await demo.type('Low edge', '397');
  await demo.type('High edge', '403');
  await demo.click('Zoom to the filter');
  const [[low], [high]] = [
    await centreOf('Low edge on the plot'),
    await centreOf('High edge on the plot'),
  ];
  expect(high - low).toBeGreaterThan(150);
  await demo.click('Poles and zeros');
  for (let n = 0; n < 10; n++) await demo.click('Zoom into the z plane');
  const seen = await demo.page.$$eval('[aria-label="The z plane"] g[transform]', (marks) =>
    marks
      .map((mark) => mark.transform.baseVal[0].matrix)
      .filter(({ e, f }) => Math.min(e, f) > 0 && Math.max(e, f) < 280)
      .map(({ f }) => f),
  );
  expect(Math.max(...seen) - Math.min(...seen)).toBeGreaterThan(30);
});

test('Back and Forward go between the pages, and leave the filters alone', async () => {
  const go = (step) => demo.page.evaluate((step) => history.go(step), step);
  await demo.visit();
  await demo.click('Listening test');
  await demo.find('Start the test');
  await go(-1);
  await demo.type('Order', '5');
  await go(1);
  await demo.find('Start the test');
  await go(-1);
  expect(await demo.value('Order')).toBe('5');
});

test('the json export opens by picker, drop and paste', async () => {
  await demo.visit();
  await demo.choose('Preset', 'Clean a voice');
  const filters = await demo.filters();
  const text = await demo.listing('coefficients');
  const paste = (text) => {
    const event = Object.assign(new Event('paste', { bubbles: true }), {
      clipboardData: { getData: () => text },
    });
    document.body.dispatchEvent(event);
  };
  for (const open of [
    () =>
      demo.upload(
        'Open a file…',
        saved(demo.scratch('design.json'), Buffer.from(`\ufeff${text}`, 'utf16le')),
      ),
    () => demo.drop('design.txt', text),
    () => demo.page.evaluate(paste, text),
  ]) {
    await demo.visit();
    await open();
    await demo.sees('is open');
    expect(await demo.filters()).toEqual(filters);
  }
  await demo.drop('new.json', text.replace('"version": 2', '"version": 9'));
  await demo.sees(/“new.json” cannot be opened: it is of version 9/);
  expect(await demo.filters()).toEqual(filters);
});
