import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readStudy, writeStudy } from '../../demo/study/study-file.js';
import { unpack } from '../../demo/files/unpack.js';
import { noise } from '../support/signals.js';

const clip = (name, channelData, sampleRate, layout = 0) => ({
  name,
  channelData,
  sampleRate,
  layout,
});
const whole = noise(8000).map((x) => Math.round(x * 32768) / 32768 + 0);
const STUDY = {
  title: 'Título <b>',
  instructions: 'Two\nlines',
  match: false,
  setup: {
    kind: 'abx',
    b: { name: 'B', filter: [{ frequency: 900, resonance: 3 }, { frequency: 9000 }] },
  },
  excerpts: [
    clip('a', [whole], 8000),
    clip(
      'b',
      [1, 2, 3].map((seed) => noise(22050, seed).map((x) => 3 * x)),
      44100,
      0xb,
    ),
  ],
};

async function repacked(edit, level = 6) {
  const files = unzipSync(new Uint8Array(await (await writeStudy(STUDY)).arrayBuffer()));
  const manifest = JSON.parse(Buffer.from(files['study.json']));
  edit(manifest, files);
  return new Blob([
    zipSync({ ...files, 'study.json': Buffer.from(JSON.stringify(manifest)) }, { level }),
  ]);
}

test('a study comes back without loss, and is the same study after it has been zipped again', async () => {
  const opened = await readStudy(await writeStudy(STUDY));
  expect(opened).toMatchObject(STUDY);
  expect((await readStudy(await repacked(() => {}))).id).toBe(opened.id);
  expect((await readStudy(await repacked((manifest) => (manifest.title = 'Other')))).id).not.toBe(
    opened.id,
  );
});

test.each([
  [(manifest) => (manifest.version = 3), /version 3, and this page reads 1 and 2/],
  [(manifest) => (manifest.title = 7), /title must be text/],
  [(manifest) => (manifest.instructions = 'x'.repeat(10001)), /0 to 10000 characters; got 10001/],
  [
    (manifest) => (manifest.excerpts = Array(13).fill(manifest.excerpts[0])),
    /1 to 12 excerpts; got 13/,
  ],
  [(manifest) => (manifest.setup.b.filter[1].order = 0), /filters\[1\].order must be/],
  [(_, files) => delete files['excerpts/2.wav'], /excerpt 2 is missing/],
  [(_, files) => files['excerpts/1.wav'][99]++, /excerpt 1 .* has been changed/],
])('%s is refused', async (edit, message) => {
  await expect(readStudy(await repacked(edit))).rejects.toThrow(message);
});

test('a study that is cut short, or has an excerpt that is too long, is refused', async () => {
  await expect(readStudy((await writeStudy(STUDY)).slice(0, 9000))).rejects.toThrow(/cut short/);
  const long = await writeStudy({
    ...STUDY,
    excerpts: [clip('long', [new Float32Array(31000)], 1000)],
  });
  await expect(readStudy(long)).rejects.toThrow(/0.5 to 30 seconds.* lasts 31.0/);
});

test('what an archive unpacks to is limited, whatever it says', async () => {
  const honest = Buffer.from(zipSync({ zeros: new Uint8Array(3e6) }));
  const lying = Buffer.from(honest);
  for (const at of [22, lying.indexOf('PK\x01\x02') + 24]) lying.writeUInt32LE(9, at);
  for (const bytes of [honest, lying])
    await expect(unpack(new Blob([bytes]), 1e6)).rejects.toThrow(/unpacks to more than 1 MB/);
});
