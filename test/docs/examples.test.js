// Each page's examples run as one module, in an app that has the packed package installed.
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { toneProgram, webAudioProgram } from '../../demo/lab/takeaway/programs.js';
import { complete } from '../../demo/state/options.js';
import { filtersOf, slotsOf } from '../../demo/state/slot.ts';
import { PRESETS } from '../../demo/state/presets.js';
import { launch } from '../support/browser.js';
import { pageOf, PEERS, useConsumer } from '../support/consumer.js';
import { instrument } from '../support/instrument.js';
import { serve } from '../support/server.js';
import { peak } from '../support/signals.js';
import { blocksOf, PAGES } from './pages.js';
import { SCAFFOLDS } from './scaffolds.js';

const app = useConsumer({ peers: PEERS });
let browser, server;
beforeAll(async () => {
  server = await serve({ '/': { folder: app.path() } });
  browser = await launch({
    args: ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
  });
});
afterAll(() => browser?.close().finally(server.close));

const CLAIM = /^(.*); \/\/ → (.*)$/gm;
const POLICIES = { 'docs/bundlers.md': "script-src 'self'" };

/** What a claim says, with each decimal as good as the digits that it shows. */
function expected(text) {
  const close = (number, decimals) => `expect.closeTo(${number}, ${decimals.length})`;
  return new Function('expect', `return ${text.replace(/-?\d+\.(\d+)/g, close)}`)(expect);
}

async function open(path, use) {
  const tab = await browser.newPage();
  const failed = new Promise((_, reject) => tab.on('pageerror', reject));
  await tab.evaluateOnNewDocument(instrument);
  const used = tab.goto(server.url + path).then(() => use(tab));
  await Promise.race([used, failed]).finally(() => tab.close());
}

async function bundle(program) {
  app.write({ 'index.html': pageOf('./main.js'), 'main.js': program });
  await build({ root: app.path(), base: './', configFile: false, logLevel: 'error' });
}

const expectSound = (tab) =>
  expect
    .poll(async () => peak(await tab.evaluate('hear(0.3, 32768)')), { timeout: 20_000 })
    .toBeGreaterThan(0.01);

test.each(PAGES.filter((page) => blocksOf(page, 'js').length))('%s', async (page) => {
  const { around = (text) => text, check } = (await SCAFFOLDS[page]?.()) ?? {};
  const code = around(blocksOf(page, 'js').join('\n'));
  const claims = [...code.matchAll(CLAIM)].map(([, , text]) => expected(text));
  const sounds = /destination/i.test(code);
  expect(claims).toHaveLength(code.split('→').length - 1);
  expect(sounds || claims.length > 0).toBe(true);
  await bundle(
    `const seen = [];\n${code.replace(CLAIM, 'seen.push($1);')}\nglobalThis.report = seen;`,
  );

  const policy = page in POLICIES ? `?policy=${encodeURIComponent(POLICIES[page])}` : '';
  await open(`/dist/index.html${policy}`, async (tab) => {
    await expect.poll(() => tab.evaluate('!!globalThis.report'), { timeout: 20_000 }).toBe(true);
    expect(await tab.evaluate('report')).toEqual(claims);
    if (sounds) await expectSound(tab);
    await check?.();
  });
});

test.each(Object.entries({ webAudioProgram, toneProgram }))(
  "the lab's %s runs as it is pasted",
  async (_, write) => {
    for (const preset of ['Telephone band', 'Clean a voice', 'Synth sweep']) {
      const sweep = preset === 'Telephone band' ? undefined : { rate: 2, depth: 1.5, index: 0 };
      const rate = preset === 'Telephone band' ? 44100 : 48000;
      const filters = slotsOf(PRESETS[preset]).flatMap((slot) => filtersOf(slot));
      const program = write(
        filters.map((filter) => ({ ...complete(filter), sampleRate: rate })),
        0,
        sweep,
      );
      expect(program).toMatch(/^\/\/ npm install chebyshev-worklet/);
      await bundle(program);
      await open('/dist/index.html', expectSound);
    }
  },
);

test('the page with no bundler', async () => {
  app.write({ 'plain.html': `<!doctype html>${blocksOf('docs/bundlers.md', 'html')[0]}` });
  await open('/plain.html', expectSound);
});
