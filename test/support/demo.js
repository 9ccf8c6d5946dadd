// The built demo in a real browser, driven as a visitor would, with a tap on what reaches the speakers.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { ENGINE, launch } from './browser.js';
import { instrument } from './instrument.js';
import { useScratch } from './programs.js';
import { serve } from './server.js';
import { ROOT } from './workbench.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const PATIENCE = { timeout: 100_000, interval: 50 };

/** The control that a label, an aria-label or its own text names. Runs in the page. */
function locate(name) {
  const nameOf = (element) => element.ariaLabel ?? element.textContent.trim();
  const found = [
    ...document.querySelectorAll('label, button, summary, summary strong, [aria-label]'),
  ].find((element) => nameOf(element) === name && element.checkVisibility());
  return found?.control ?? found;
}

/** Opens a browser for the file's tests, with the folder `hosted` beside the lab. Any console error, or request to elsewhere, fails the test, unless `expected` matches it. */
export function useDemo({ args = [], engine = ENGINE, hosted, expected, ...options } = {}) {
  const scratch = useScratch();
  const downloads = scratch('downloads');
  const problems = [];
  let [browser, server, page] = [];

  beforeAll(async () => {
    mkdirSync(downloads);
    server = await serve({
      ...options.routes,
      '/any/base/hosted/': { folder: hosted ?? scratch() },
      '/any/base/': { folder: `${ROOT}dist-demo` },
    });
    browser = await launch({
      ...{ args, engine },
      defaultViewport: { width: 1366, height: 768 },
      extraPrefsFirefox: {
        'browser.download.folderList': 2,
        'browser.download.dir': downloads,
        'browser.download.alwaysOpenPanel': false,
        'media.play-stand-alone': false,
        ...options.extraPrefsFirefox,
      },
      ...(engine !== 'firefox' && {
        downloadBehavior: { policy: 'allow', downloadPath: downloads },
      }),
    });
    page = await browser.newPage();
    page.on('pageerror', (error) => problems.push(String(error)));
    page.on('console', (entry) => entry.type() === 'error' && problems.push(entry.text()));
    page.on('request', (request) => {
      const local = [server.url, 'blob:', 'data:', 'about:'].some((s) =>
        request.url().startsWith(s),
      );
      if (!local || request.method() !== 'GET') problems.push(request.url());
    });
    await page.evaluateOnNewDocument(instrument);
  });
  afterEach(() => expect(problems.splice(0).filter((text) => !expected?.test(text))).toEqual([]));
  afterAll(() => browser?.close().finally(server.close));

  const until = (check) => vi.waitFor(check, PATIENCE);
  const find = (name) =>
    until(async () => {
      const element = (await page.evaluateHandle(locate, name)).asElement();
      if (!element) throw new Error(`nothing on the page is called "${name}"`);
      return element;
    });
  const text = () => page.evaluate(() => document.body.innerText);

  return {
    scratch,
    find,
    text,
    until,
    get page() {
      return page;
    },
    async visit(hash = '', awaited = 'Copy link') {
      await page.goto('about:blank');
      await page.goto(`${server.url}/any/base/${hash}`);
      await find(awaited);
    },
    has: (name) => page.evaluate(`!!(${locate})(${JSON.stringify(name)})`),
    sees: (pattern) => until(async () => expect(await text()).toMatch(pattern)),
    async click(name) {
      const control = await find(name);
      await until(async () => expect(await control.evaluate((c) => !!c.disabled)).toBe(false));
      await control.click();
    },
    choose: async (name, value) => (await find(name)).select(value),
    value: async (name) => (await find(name)).evaluate((input) => input.value),
    listing: async (name) => (await find(name)).evaluate((pre) => pre.textContent),
    upload: async (name, ...paths) => (await find(name)).uploadFile(...paths),
    /** As the browser does it. */
    drop: (name, bytes) =>
      page.evaluate(
        (name, base64) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(
            new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name),
          );
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        },
        name,
        Buffer.from(bytes).toString('base64'),
      ),
    hash: () => page.evaluate(() => location.hash),
    /** The specs of the filters that are on. */
    async filters() {
      await (await find('Format')).select('json');
      const { spec, filters = [spec] } = JSON.parse(
        await (await find('coefficients')).evaluate((pre) => pre.textContent),
      );
      return filters;
    },
    /** Opens everything that is folded away. */
    unfold: () => page.$$eval('details', (all) => all.forEach((one) => (one.open = true))),
    async type(name, typed) {
      await (await find(name)).evaluate((input) => (input.focus(), input.select()));
      await page.keyboard.type(typed);
      await page.keyboard.press('Enter');
    },
    hear: async (seconds = 0.5, length = 8192) =>
      Float32Array.from(await page.evaluate((...a) => globalThis.hear(...a), seconds, length)),

    /** The name and bytes of the file that a click on `name` saves. */
    async download(name) {
      await (await find(name)).click();
      return until(() => {
        const files = readdirSync(downloads);
        const path = `${downloads}/${files[0]}`;
        const done = files.length === 1 && /\.(wav|csv|json|study)$/.test(path) && existsSync(path);
        const bytes = done && readFileSync(path);
        if (!bytes?.length) throw new Error('nothing has been downloaded');
        rmSync(path);
        return { name: files[0], bytes };
      });
    },

    /** Expects no axe violation, and nothing wider than the window. */
    async audit() {
      await page.evaluate(`${AXE};0`);
      const found = await page.evaluate(async () => {
        const { violations } = await globalThis.axe.run();
        const { scrollWidth, clientWidth } = document.documentElement;
        return [
          ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          ...(scrollWidth > clientWidth ? ['the page scrolls sideways'] : []),
        ];
      });
      expect(found).toEqual([]);
    },
  };
}
