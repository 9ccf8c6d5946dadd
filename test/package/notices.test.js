import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../support/workbench.js';

const entriesOf = (folder) =>
  readFileSync(`${ROOT}${folder}/THIRD-PARTY-LICENSES.md`, 'utf8')
    .split(/^## (?=\S+ (?:- \S+ )?\()/m)
    .slice(1)
    .map((entry) => ({ name: entry.split(' ')[0], licence: entry.match(/\((.*)\)/)[1], entry }));

test.each(['dist', 'dist-demo'])(
  'all that %s bundles has its notice, and a licence that is permissive or MPL',
  (folder) => {
    expect(entriesOf(folder).length).toBeGreaterThan(0);
    for (const { name, licence, entry } of entriesOf(folder)) {
      expect(licence, name).toMatch(/^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|MPL-2\.0)$/);
      expect(entry, name).toMatch(/permission|redistribution|Mozilla Public License/i);
    }
  },
);

test('the lab lists what its decoders have compiled in, and has no codec-parser', () => {
  expect(entriesOf('dist-demo').map(({ name }) => name)).toEqual(
    expect.arrayContaining(['libvorbis', 'libogg', 'libopus', 'opus-decoder', 'mediabunny']),
  );
  const assets = `${ROOT}dist-demo/assets/`;
  for (const name of readdirSync(assets))
    expect(readFileSync(assets + name, 'utf8')).not.toContain('onCodecUpdate');
});
