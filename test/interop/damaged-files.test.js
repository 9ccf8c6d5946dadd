// Good files are cut, padded, holed and joined. Each must then give all of its sound, or say what is missing.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Refusal } from '../../demo/files/read/bytes.js';
import { identify, bare } from '../../demo/files/read/identify.js';
import { openStream } from '../../demo/files/read/mpeg.js';
import { readSound } from '../../demo/files/read/read-sound.js';
import { run, useScratch } from '../support/programs.js';
import { difference, peak } from '../support/signals.js';
import { make } from './file-matrix.js';

const scratch = useScratch();
const KINDS = {
  ...{ wav: 'pcm_s16le', aiff: 'pcm_s16be', caf: 'pcm_s16be', au: 'pcm_s16be', mov: 'pcm_s16le' },
  ...{
    flac: 'flac',
    ogg: 'libvorbis',
    opus: 'libopus',
    webm: 'libvorbis',
    mka: 'flac',
    mp3: 'libmp3lame',
    aac: 'aac',
  },
};
const bytesOf = (ext) => readFileSync(scratch(`good.${ext}`));
const read = (...parts) => readSound(new Blob(parts), () => {});
beforeAll(() => {
  for (const [ext, codec] of Object.entries(KINDS))
    make({ ext, codec, rate: 48000 }, scratch(`good.${ext}`));
});

/** Node decodes neither MP3 nor AAC, so their frames are counted. */
async function measure(ext, ...parts) {
  if (ext !== 'mp3' && ext !== 'aac') {
    const { channelData, missing } = await read(...parts);
    return { frames: channelData[0].length, told: !!missing };
  }
  const file = await bare(new Blob(parts));
  const format = await identify(file);
  if (!format) throw new Refusal();
  const { seconds, losses } = openStream(format, new Uint8Array(await file.arrayBuffer()));
  return { frames: Math.round(48000 * seconds), told: losses.length > 0 };
}

const TAG = Buffer.from('TAG'.padEnd(128, ' '));
const share = fc.integer({ min: 50, max: 950 }).map((n) => n / 1000);
const check = (...args) => fc.assert(fc.asyncProperty(...args), { seed: 1, numRuns: 12 });

test.each(Object.keys(KINDS))(
  '%s that is padded, tagged and joined gives all of its sound',
  async (ext) => {
    const bytes = bytesOf(ext);
    const { frames } = await measure(ext, bytes);
    await check(
      fc.integer({ min: 1, max: 3 }),
      fc.nat(70_000),
      fc.boolean(),
      async (count, zeros, tagged) => {
        const parts = Array(count)
          .fill([bytes, tagged ? TAG : '', Buffer.alloc(zeros)])
          .flat();
        expect(await measure(ext, Buffer.alloc(zeros), ...parts)).toEqual({
          frames: count * frames,
          told: false,
        });
      },
    );
  },
);

test.each(Object.keys(KINDS))(
  '%s that is cut, holed or followed by rubbish says so, or is refused',
  async (ext) => {
    const bytes = bytesOf(ext);
    await check(share, fc.constantFrom('cut', 'holed', 'followed'), async (where, how) => {
      const at = Math.floor(where * bytes.length);
      const parts = {
        cut: [bytes.subarray(0, at)],
        holed: [bytes.subarray(0, at), bytes.subarray(at + 101)],
        followed: [bytes, Buffer.alloc(at, 'rubbish')],
      }[how];
      const outcome = await measure(ext, ...parts).catch((error) => error);
      expect(outcome instanceof Refusal || outcome.told, JSON.stringify(outcome)).toBe(true);
    });
  },
);

test('FLAC goes on after a damaged frame, and says where that was', async () => {
  const bytes = bytesOf('flac');
  const [whole] = (await read(bytes)).channelData;
  bytes[bytes.length >> 1] ^= 1;
  const {
    channelData: [samples],
    missing,
  } = await read(bytes);
  expect(whole.length - samples.length).toBe(4608);
  expect(samples.subarray(-9000)).toEqual(whole.subarray(-9000));
  const place = samples.findIndex((x, n) => x !== whole[n]) / 48000;
  expect(
    Math.abs(missing.match(/^\d+ bytes at 0:(\S+) could not be read/)[1] - place),
  ).toBeLessThan(0.1);
});

test.each([8, 12, 15, 20, 24, 32])(
  'FLAC of %i bits is as the reference decoder reads it',
  async (bits) => {
    const wanted = Array.from({ length: 9000 }, (_, n) =>
      Math.round(2 ** (bits - 2) * Math.sin(n / (9 + (n % 2)))),
    );
    const width = Math.ceil(bits / 8);
    const wav = Buffer.alloc(68 + width * wanted.length);
    wav.write('RIFF....WAVEfmt ');
    wav.write('0100000000001000800000aa00389b71', 44, 'hex');
    wav.write('data', 60);
    for (const [at, value] of [
      [4, wav.length - 8],
      [16, 40],
      [24, 44100],
      [28, 88200 * width],
      [40, 3],
      [64, wav.length - 68],
    ])
      wav.writeUInt32LE(value, at);
    for (const [at, value] of [
      [20, 0xfffe],
      [22, 2],
      [32, 2 * width],
      [34, 8 * width],
      [36, 22],
      [38, bits],
    ])
      wav.writeUInt16LE(value, at);
    wanted.forEach((x, n) =>
      wav.writeIntLE(
        x * 2 ** (8 * width - bits) + (bits === 8 ? (x < 0 ? 128 : -128) : 0),
        68 + width * n,
        width,
      ),
    );
    const { channelData } = await read(run('flac', ['--lax', '-s', '-c', '-'], { input: wav }));
    const expected = (c) =>
      Float32Array.from(
        wanted.filter((_, n) => n % 2 === c),
        (x) => x / 2 ** (bits - 1),
      );
    for (const c of [0, 1]) expect(peak(difference(channelData[c], expected(c)))).toBe(0);
  },
);

test('Ogg that was cut without encoding it again keeps its end', async () => {
  const cut = scratch('cut.ogg');
  run('ffmpeg', ['-v', 'error', '-ss', '0.6', '-i', scratch('good.ogg'), '-c', 'copy', cut]);
  const [[whole], [part]] = [
    (await read(bytesOf('ogg'))).channelData,
    (await read(readFileSync(cut))).channelData,
  ];
  const end = whole.subarray(-500);
  const found = Array.from({ length: 2048 }, (_, back) =>
    peak(difference(end, part.subarray(-500 - back, part.length - back))),
  );
  expect(Math.min(...found)).toBe(0);
});

test('a stream that starts in mid-frame opens, and one past the limit is refused undecoded', async () => {
  for (const ext of ['mp3', 'aac'])
    expect((await measure(ext, bytesOf(ext).subarray(1001))).frames).toBeGreaterThan(50_000);
  await expect(read(...Array(1600).fill(bytesOf('mp3')))).rejects.toThrow(/it lasts 3\d minutes/);
});

test('only a file that has no sound is said to hold none', async () => {
  await expect(read('Some words.')).rejects.toThrow(/holds no audio/);
  await expect(read(new Uint8Array(4000).map((_, n) => 1 + (n % 7)))).rejects.toThrow(
    /not one that this page knows/,
  );
});
