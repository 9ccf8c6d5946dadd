import { truncateSync } from 'node:fs';
import { designFilter } from 'chebyshev-worklet';
import { expect, test } from 'vitest';
import { writeLink } from '../../demo/state/link.ts';
import { slotsOf } from '../../demo/state/slot.ts';
import { aiffBytes, readWav, saved, tones, wavBytes } from '../support/audio-files.js';
import { useDemo } from '../support/demo.js';
import { amplitudeAt, clickDb, dB, errorDb, levelDb, peak, sosfilt } from '../support/signals.js';

const demo = useDemo();
const design = (sampleRate) => designFilter({ order: 8, frequency: 1000, sampleRate });
const both = (rate, seconds = 2) => tones(seconds, rate, [440, 3000]);

/** With the low-pass of a first visit, but from a link, so that it does not give way to a file. */
const visit = () => demo.visit(writeLink({ slots: slotsOf([{ order: 8, frequency: 1000 }]) }));

async function open(name, bytes) {
  await demo.upload('Open a file…', saved(demo.scratch(name), bytes));
  await demo.sees(`${name}: `);
  await demo.find('Position');
}

async function expectFiltered() {
  const sound = await demo.hear();
  expect(dB(amplitudeAt(sound, 440) / 0.25) + 12).toBeCloseTo(levelDb(design(48000), 440), 0);
  expect(dB(amplitudeAt(sound, 3000))).toBeLessThan(-100);
}

test.each([
  [
    '<img src=x>.wav'.replace(/[<>]/g, process.platform === 'win32' ? '' : '$&'),
    44100,
    2,
    wavBytes,
  ],
  ['mono.wav', 8000, 1, wavBytes],
  ['aiff-named.mp3', 96000, 2, aiffBytes],
  ['rf64.wav', 48000, 2, (...args) => wavBytes(...args, { rf64: true })],
  ['float64.wav', 44100, 2, (...args) => wavBytes(...args, { float64: true })],
])(
  '%s plays filtered, and downloads at %i Hz with %i channels',
  async (name, rate, count, write) => {
    await visit();
    const channels = Array(count).fill(both(rate, 4));
    await open(name, write(channels, rate));
    await expectFiltered();
    const file = await demo.download('Download WAV');
    expect(file.name).toMatch(/-filtered\.wav$/);
    const wav = readWav(file.bytes);
    expect([wav.rate, wav.channels.length]).toEqual([rate, count]);
    expect(errorDb(wav.channels.at(-1), sosfilt(design(rate).sos, channels[0]))).toBeLessThan(-70);
  },
);

test('six channels stay apart in each way of filtering', async () => {
  await visit();
  const pitches = [200, 400, 600, 800, 1100, 1200];
  const channels = pitches.map((pitch) => tones(1, 32000, [pitch]));
  await open('six.wav', wavBytes(channels, 32000));
  const analog = (f) => -10 * Math.log10(1 + (10 ** 0.1 - 1) * chebyshev8(f / 1000) ** 2);
  const chebyshev8 = (x) => (x < 1 ? Math.cos(8 * Math.acos(x)) : Math.cosh(8 * Math.acosh(x)));
  for (const [mode, depth, level] of [
    ['causal', '16', (f) => levelDb(design(32000), f)],
    ['zero-phase', '24', (f) => 2 * levelDb(design(32000), f)],
    ['fft', '32', analog],
  ]) {
    await demo.choose('Filtering', mode);
    await demo.choose('Samples', depth);
    const wav = readWav((await demo.download('Download WAV')).bytes);
    expect(wav.bits).toBe(Number(depth));
    expect(wav.channels.map((y, c) => dB(amplitudeAt(y, pitches[c], 32000) / 0.25))).toEqual(
      pitches.map((pitch) => expect.closeTo(level(pitch), 1)),
    );
  }
});

test('a result over full scale is never clipped without a word', async () => {
  await visit();
  await open('loud.wav', wavBytes([tones(1, 44100, [100], 0.9)], 44100));
  await demo.choose('Type', 'lowshelf');
  const [turned] = readWav((await demo.download('Download WAV')).bytes).channels;
  await demo.sees(/over full scale, so it was turned down by/);
  expect(peak(turned)).toBeLessThan(0.999);
  await demo.choose('Samples', '32');
  const {
    channels: [kept],
    fact,
  } = readWav((await demo.download('Download WAV')).bytes);
  expect(fact).toBe(true);
  await demo.sees(/float file holds that unclipped/);
  const scale = peak(turned) / peak(kept);
  expect(
    errorDb(
      turned,
      kept.map((y) => y * scale),
    ),
  ).toBeLessThan(-100);
});

test('a bad file is named with its cause, and what was playing goes on', async () => {
  await visit();
  await open('good.wav', wavBytes([both(48000, 20)], 48000));
  const huge = saved(demo.scratch('huge.wav'), '');
  truncateSync(huge, 600e6);
  for (const [path, message] of [
    [saved(demo.scratch('empty.wav'), ''), /“empty.wav” cannot be opened: it is empty/],
    [saved(demo.scratch('notes.wav'), 'just some text'), /“notes.wav” .* holds no audio/],
    [
      saved(demo.scratch('big.wav'), 'RIFX\0\0\0\0WAVE'),
      /“big.wav” .* it is WAV, but it is damaged or cut short/,
    ],
    [
      saved(demo.scratch('song.mp3'), 'wvpk and so on'),
      /“song.mp3” .* WavPack.* Convert it to FLAC/,
    ],
    [huge, /“huge.wav” .* 600 MB, and the limit is 500 MB/],
    [saved(demo.scratch('long.wav'), wavBytes([new Float32Array(2e7)], 8000)), /lasts 42 minutes/],
  ]) {
    await demo.upload('Open a file…', path);
    await demo.sees(message);
  }
  await demo.audit();
  await expectFiltered();
});

test('a file that is cut short and dropped on the page plays what is there', async () => {
  await visit();
  const bytes = wavBytes([both(44100, 8)], 44100).subarray(0, 44 + 4 * 44100 + 1);
  await demo.drop('cut.wav', bytes);
  await demo.sees(/cut.wav: 0:0(1\.9|2\.0)/);
  await demo.find('Position');
  await expectFiltered();
});

test('seeking moves the sound, and without the loop it ends', async () => {
  await visit();
  const signal = new Float32Array(20 * 8000);
  signal.set(tones(10, 8000, [300]));
  signal.set(tones(10, 8000, [700]), 10 * 8000);
  await open('two.wav', wavBytes([signal], 8000));
  const seek = async (seconds) =>
    (await demo.find('Position')).evaluate((input, seconds) => {
      input.value = seconds;
      input.dispatchEvent(new Event('change', { bubbles: true }));
    }, seconds);
  await seek(12);
  expect(amplitudeAt(await demo.hear(0.7), 700)).toBeGreaterThan(0.05);
  await seek(19.9);
  expect(amplitudeAt(await demo.hear(0.9), 300)).toBeGreaterThan(0.05);
  await demo.click('Loop');
  await seek(19.8);
  await demo.find('Play');
});

test('a drag on the waveform loops that part', async () => {
  await visit();
  const signal = tones(8, 44100, [300]);
  signal.set(tones(2, 44100, [700]), 4 * 44100);
  await open('part.wav', wavBytes([signal], 44100));
  const { x, y, width } = await (await demo.page.$('.waveform')).boundingBox();
  await demo.page.mouse.move(x + 0.55 * width, y + 10);
  await demo.page.mouse.down();
  await demo.page.mouse.move(x + 0.6 * width, y + 10, { steps: 3 });
  await demo.page.mouse.up();
  const sound = await demo.hear(3, 32768);
  expect(amplitudeAt(sound, 300)).toBeLessThan(1e-3);
  expect(peak(sound)).toBeGreaterThan(0.05);
});

test('a file at another rate plays without seams or images', async () => {
  await visit();
  await demo.click('Bypass');
  await open('tone.wav', wavBytes([tones(20, 11025, [220])], 11025, { float64: true }));
  expect(clickDb(await demo.hear(1.5, 32768))).toBeLessThan(-110);
});

test('the speakers keep their places in the download, and decide the fold to stereo', async () => {
  await visit();
  const [silent, tone] = [new Float32Array(8 * 48000), tones(8, 48000, [440])];
  await open('sub.wav', wavBytes([silent, silent, tone], 48000, { layout: 0xb }));
  await demo.sees('3 channels (L R LFE)');
  expect(amplitudeAt(await demo.hear(), 440)).toBeGreaterThan(0.02);
  expect(readWav((await demo.download('Download WAV')).bytes).layout).toBe(0xb);
});

test('ten minutes of stereo open and play, and their download can be cancelled or finished', async () => {
  await visit();
  const second = both(44100, 1);
  const long = new Float32Array(600 * 44100);
  for (let at = 0; at < long.length; at += 44100) long.set(second, at);
  const path = saved(demo.scratch('ten.wav'), wavBytes([long, long], 44100));
  // Cancelled from within the page, or the file might be open first.
  const cancelled = demo.page.evaluate(
    () =>
      new Promise((resolve) => {
        new MutationObserver((_, observer) => {
          const bar = document.querySelector('[aria-label="Reading the file"]');
          if (!bar?.value) return;
          observer.disconnect();
          resolve(bar.value);
          bar.nextElementSibling.click();
        }).observe(document.body, { subtree: true, attributes: true, childList: true });
      }),
  );
  await demo.upload('Open a file…', path);
  expect(await cancelled).toBeLessThan(0.8);
  await demo.sees('Made with chebyshev-worklet');
  expect(await demo.has('Position')).toBe(false);
  await demo.upload('Open a file…', path);
  await demo.sees('ten.wav: ');
  await expectFiltered();
  await demo.click('Stop');
  await demo.choose('Filtering', 'fft');
  await demo.click('Download WAV');
  await demo.find('Filtering the file');
  await demo.click('Cancel');
  await demo.sees('Cancelled.');
  await demo.choose('Filtering', 'causal');
  const { channels } = readWav((await demo.download('Download WAV')).bytes);
  expect(channels.map(({ length }) => length)).toEqual([long.length, long.length]);
  const end = channels[1].subarray(-44100);
  expect(dB(amplitudeAt(end, 440, 44100) / 0.25)).toBeCloseTo(levelDb(design(44100), 440), 2);
}, 300_000);
