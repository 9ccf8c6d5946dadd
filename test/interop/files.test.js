// With every filter off, the lab's download must be what FFmpeg reads from the file.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { readWav, saved } from '../support/audio-files.js';
import { useDemo } from '../support/demo.js';
import { run, useScratch } from '../support/programs.js';
import { difference, peak } from '../support/signals.js';
import { make, OPENED, readByFfmpeg, REFUSED, titleOf } from './file-matrix.js';

const scratch = useScratch();
const named = (files, prefix) =>
  files.map((file, n) => [titleOf(file), file, `${prefix}${n}.${file.ext}`]);
const [opened, refused] = [named(OPENED, 'good'), named(REFUSED, 'bad')];
const readings = new Map();

/** Starting FFmpeg is slow, so it reads only the downloads that have a layout for it to name. */
function readDownload(bytes) {
  const { rate, channels } = readWav(bytes);
  const count = channels.length;
  if (count > 2) return readByFfmpeg(saved(scratch('download.wav'), bytes));
  const samples = new Float32Array(count * channels[0].length).map(
    (_, n) => channels[n % count][Math.floor(n / count)],
  );
  return { rate, channels: count, samples };
}

beforeAll(() => {
  for (const [, file, name] of [...opened, ...refused]) make(file, scratch(name));
  for (const [, file, name] of opened) readings.set(name, readByFfmpeg(scratch(name), file));
}, 900_000);

const isLossy = ({ codec = '', ext }) =>
  /^(lib|aac|mp2)/.test(codec) || (!codec && /ogg|mp3/.test(ext));
const ffmpeg = (text) => run('ffmpeg', ['-v', 'error', '-y', ...text.split(' ')]);

describe.each([
  ['chromium', true],
  ['firefox', true],
  ['firefox', false],
])('in %s, with WebCodecs: %s', (engine, webCodecs) => {
  const demo = useDemo({ engine, extraPrefsFirefox: { 'dom.media.webcodecs.enabled': webCodecs } });
  // A bare stream cannot state AAC's 6.1, so without WebCodecs that is refused.
  const needed = ([title, { codec = '' }]) =>
    webCodecs || (/^(aac|libopus|libmp3lame)$/.test(codec) && title !== 'aac in m4a 6.1');
  let drops = 0;
  async function open(bytes) {
    const name = `dropped${drops++}`;
    await demo.drop(name, bytes);
    await demo.sees(new RegExp(`${name}(: |” cannot)`));
    const text = await demo.text();
    expect(text).not.toContain('cannot be opened');
    const { channels } = readWav((await demo.download('Download WAV')).bytes);
    return { samples: channels[0], notice: text.match(/is not whole: (.*)/)?.[1] };
  }
  const bytesOf = (ext, codec) =>
    readFileSync(scratch(opened.find(([, file]) => file.ext === ext && file.codec === codec)[2]));

  beforeAll(async () => {
    await demo.visit();
    expect(await demo.page.evaluate(() => 'AudioDecoder' in globalThis)).toBe(webCodecs);
    await demo.click('On');
    await demo.choose('Samples', '32');
  });

  test.each(opened.filter(needed))('%s opens', async (_, file, name) => {
    const { ext, sox, options = '' } = file;
    await demo.upload('Open a file…', scratch(name));
    await demo.sees(new RegExp(`${name}(: |” cannot)`));
    expect(await demo.text()).not.toContain('cannot be opened');
    const ours = readDownload((await demo.download('Download WAV')).bytes);
    const { rate, channels, layout, samples } = readings.get(name);
    expect([ours.rate, ours.channels]).toEqual([rate, channels]);
    if (channels > 2) expect(ours.layout).toBe(layout);
    // FFmpeg drops the last 128 frames of SoX's Ogg files, and ignores the end of an edit list.
    const exact =
      (sox !== undefined && ext === 'ogg') ||
      (/^(m4a|mp4|mov)$/.test(ext) && !options.includes('frag'));
    const lengths = [samples.length, ...(exact ? [1.3 * rate * channels] : [])].map(Math.round);
    expect(lengths).toContain(ours.samples.length);
    // It also takes Apple's 7.1 for WAV's, where the header has the side pair first.
    const apple = channels === 8 && /^(caf|aiff|mov)$/.test(ext);
    const expected = samples
      .subarray(0, ours.samples.length)
      .map((x, n) => (apple && n % 8 > 3 ? samples[n ^ 2] : x));
    // Without WebCodecs, Firefox withholds AAC's first packet, which is the encoder's run-up.
    if (!webCodecs && file.codec === 'aac' && !exact) expected.fill(0, 0, 1024 * channels);
    // Lossy decoders differ in their rounding.
    expect(peak(difference(ours.samples, expected))).toBeLessThan(isLossy(file) ? 1e-3 : 1e-6);
    expect(await demo.text()).not.toContain('is not whole');
  });

  test.each(webCodecs ? refused : [])('%s is refused', async (_, { named }, name) => {
    await demo.upload('Open a file…', scratch(name));
    await demo.sees(`“${name}” cannot be opened`);
    expect(await demo.text()).toMatch(new RegExp(`it is ${named}.*Convert it to FLAC`));
  });

  test.each([
    ['mp3', 'libmp3lame'],
    ['aac', 'aac'],
    ['m4a', 'aac'],
    ['webm', 'libopus'],
  ])('%s with %s gives all of two joined files, and says when one is cut', async (ext, codec) => {
    const bytes = bytesOf(ext, codec);
    const [one, two] = [
      await open(bytes),
      await open(Buffer.concat([bytes, bytes, Buffer.alloc(999)])),
    ];
    expect(two.notice).toBeUndefined();
    // Between two MP3s, the encoder's padding stays.
    expect(two.samples.length - 2 * one.samples.length).toBeGreaterThanOrEqual(0);
    expect(two.samples.length - 2 * one.samples.length).toBeLessThanOrEqual(
      ext === 'mp3' ? 4 * 1152 : 0,
    );
    if (ext !== 'm4a')
      expect((await open(bytes.subarray(0, bytes.length >> 1))).notice).toMatch(/at 0:00\.[5-7]/);
  });

  test('a loud MP3 is not clipped, and an edit list is kept to', async () => {
    ffmpeg(`-f lavfi -i aevalsrc=1.4*sin(2*PI*300*t):s=44100:d=1 ${scratch('loud.mp3')}`);
    expect(peak((await open(readFileSync(scratch('loud.mp3')))).samples)).toBeGreaterThan(1.3);

    const movie = Buffer.from(bytesOf('m4a', 'aac'));
    movie.writeUInt32BE(500, movie.indexOf('elst') + 12);
    expect((await open(movie)).samples).toHaveLength(22050);
  });
});
