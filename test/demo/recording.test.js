import { describe, expect, test } from 'vitest';
import { readWav, saved, wavBytes } from '../support/audio-files.js';
import { useDemo } from '../support/demo.js';
import { harmonic, hiss, mixed } from '../support/recordings.js';
import { amplitudeAt, dB } from '../support/signals.js';
import { speech } from '../support/speech.js';

const demo = useDemo();
const rows = () => demo.page.$$eval('.takes li', (all) => all.map((row) => row.innerText));

describe('a recording with hum', () => {
  const line = { length: 10 * 44100, rate: 44100, mains: 50.3 };
  const sound = mixed(
    speech(10, 44100),
    hiss(line.length, 1),
    ...[1, 3, 8].map((number) => harmonic(line, number, -35)),
    harmonic({ ...line, mains: 7812 }, 1, -50),
  );
  const file = saved(demo.scratch('hum.wav'), wavBytes([sound], 44100));
  async function open() {
    await demo.visit();
    await demo.upload('Open a file…', file);
    await demo.sees(/50\.3 Hz/);
    await demo.click('Stop');
  }

  test('is measured, cured in one step, kept in the link and saved clean', async () => {
    await open();
    await demo.sees(/Every filter is off/);
    await demo.click('Find hum');
    await demo.sees(/Found mains hum at 50\.3 Hz.*a steady tone at 7\.812 kHz/);
    await demo.click('Undo');
    await demo.sees(/Every filter is off/);
    await demo.click('Redo');
    await demo.click('Bypass');
    await demo.sees(/Bypassed[^]*ignores Bypass/);
    const [clean] = readWav((await demo.download('Download WAV')).bytes).channels;
    for (const frequency of [50.3, 150.9, 402.4])
      expect(dB(amplitudeAt(clean.subarray(3 * 44100), frequency, 44100))).toBeLessThan(-75);

    await demo.click('Spectrogram');
    await demo.find('The spectrogram after the chain');
    await demo.audit();
    await demo.type('Mains', '60');
    const filters = await demo.filters();
    expect(filters[2].frequency[0] + filters[2].frequency[1]).toBeCloseTo(360);
    await demo.until(async () => expect(await demo.hash()).toMatch(/rate=44100.*hum=on,60,/));
    await demo.visit(await demo.hash());
    expect(await demo.filters()).toEqual(filters);
  });

  test('gets a narrow notch from a double click on a peak', async () => {
    await open();
    const { x, y } = await demo.page.$$eval('.peak-label', (labels) => {
      const box = labels.find((label) => /7\.812/.test(label.textContent)).getBoundingClientRect();
      return { x: box.x + box.width / 2 + 3, y: box.bottom + 40 };
    });
    await demo.page.mouse.click(x, y, { count: 2 });
    await demo.find('Low edge');
    const [{ frequency, type }, ...others] = await demo.filters();
    expect([type, others]).toEqual(['bandstop', []]);
    expect(Math.abs((frequency[0] + frequency[1]) / 2 - 7812)).toBeLessThan(1);
    expect(frequency[1] - frequency[0]).toBeLessThan(25);
  });
});

test('one design, at the rate that was asked for, is in the panel, the export and the link', async () => {
  await demo.visit();
  await demo.type('Sample rate', '96000');
  await demo.visit('#v=3&gain=0&rate=96000&filters=1&mask=on,16000,20000,0.1,80,chebyshev1');
  await demo.sees(/Least order: 15/);
  expect(await demo.filters()).toMatchObject([{ order: 15, sampleRate: 96000 }]);
  await demo.visit('#v=3&gain=0&rate=96000&filters=1&mask=on,26000,30000,0.1,80,chebyshev1');
  await demo.click('Sine');
  await demo.until(async () =>
    expect(dB(amplitudeAt(await demo.hear(), 440))).toBeGreaterThan(-26),
  );
  await demo.type('Sample rate', '48000');
  await demo.sees(/24000/);
  expect(await demo.hash()).toMatch(/rate=96000/);
});

test('the link and the code of "Synth sweep" keep its sound and its LFO, and Space plays it', async () => {
  await demo.visit();
  await demo.choose('Preset', 'Synth sweep');
  await demo.until(async () => expect(await demo.hash()).toMatch(/lfo=0\.25_1\.5_0/));
  await demo.visit(await demo.hash());
  expect(await demo.value('LFO depth')).toBe('1.5');
  expect(await demo.listing('Web Audio code')).toMatch(/notes[^]*gain: 1800.*detune/);
  await demo.page.keyboard.press(' ');
  await demo.find('Stop');
  await demo.page.keyboard.press(' ');
  await demo.find('Play');
});

describe('takes', () => {
  async function recordSine() {
    await demo.click('Sine');
    await demo.find('Pitch');
    await demo.click('Record');
    await demo.sees(/0:0[2-9]\.\d of 10:00/);
  }
  async function deleteAll() {
    for (let left = (await rows()).length; left; left--) {
      const [name] = (await rows())[0].match(/recording-\S+\.wav/);
      await demo.click(`Delete ${name}`);
      if (await demo.has(`Keep ${name}`)) await demo.click(`Really delete ${name}`);
      await demo.until(async () => expect(await rows()).toHaveLength(left - 1));
    }
  }

  test('outlive another take, and a page that is left in mid-take', async () => {
    await demo.visit();
    await recordSine();
    await demo.click('Finish');
    await demo.sees(/keeps it, under Takes/);
    await demo.click('Record');
    await demo.find('Pitch');
    await demo.sees(/0:0[2-9]\.\d of 10:00/);
    await demo.visit();
    await demo.until(async () => expect(await rows()).toHaveLength(2));
    await demo.audit();

    const [name] = (await rows())[0].match(/recording-\S+\.wav/);
    const [take] = readWav((await demo.download(`Save ${name}`)).bytes).channels;
    expect(take.length).toBeGreaterThan(1.5 * 48000);
    expect(dB(amplitudeAt(take.subarray(24000, 72000), 440))).toBeGreaterThan(-20);
    await demo.click(`Open ${name}`);
    await demo.find('Position');
    await deleteAll();
    await demo.visit();
    expect(await rows()).toEqual([]);
  });

  test('that the storage has no room for stay in the page, which says so', async () => {
    await demo.visit();
    await demo.page.evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException('', 'QuotaExceededError');
      };
    });
    await recordSine();
    await demo.click('Finish');
    await demo.sees(/recorded.*storage is full/);
    const asks = () =>
      demo.page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
    expect(await rows()).toEqual([expect.stringMatching(/only in this page/)]);
    expect(await asks()).toBe(true);
    await deleteAll();
    expect(await asks()).toBe(false);
  });
});
