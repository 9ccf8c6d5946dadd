// A rating study of a filter and of the author's own files, from its draft to its conclusion, through
// the receiver of the docs. Scripts stand in for the listeners, and score the treble that they measure.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { unzipSync, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { blocksOf } from '../docs/pages.js';
import { saved, tones, wavBytes } from '../support/audio-files.js';
import { useDemo } from '../support/demo.js';
import { useScratch } from '../support/programs.js';
import { mixed } from '../support/recordings.js';
import { amplitudeAt, noise } from '../support/signals.js';

const shared = useScratch();
const [LOW, HIGH] = [500, 12000];
let [receiver, port, refusals] = [undefined, 0, 1];

beforeAll(async () => {
  const program = saved(shared('receiver.mjs'), blocksOf('docs/listening.md', 'mjs')[0]);
  receiver = spawn(process.execPath, [program], { cwd: shared(), env: { PORT: '0' } });
  port = Number(String(await once(receiver.stdout, 'data')).match(/\d+/));
});
afterAll(() => receiver?.kill());

/** The lab's site passes results on to the receiver. The first gets there, but its answer is lost. */
function passOn(incoming, response) {
  const answer = ({ statusCode }) => response.writeHead(refusals-- > 0 ? 503 : statusCode).end();
  incoming.pipe(
    request({ host: '127.0.0.1', port, method: 'POST' }, (reply) => answer(reply.resume())),
  );
}

describe('the author', () => {
  const demo = useDemo();
  test('drafts it, reloads, and saves it', async () => {
    const file = (name, seed, treble, delay = 0) => {
      const sound = mixed(
        tones(2, 48000, [LOW], 0.2),
        tones(2, 48000, [HIGH], treble),
        noise(96000, seed).map((x) => x / 30),
      );
      return saved(
        shared(name),
        wavBytes([Float32Array.from([...Array(delay).fill(0), ...sound])], 48000),
      );
    };
    await demo.visit();
    await demo.type('Frequency', '9k');
    await demo.click('Listening test');
    await demo.click('Can I hear my design from the lab?');
    await demo.choose('Test', 'rating');
    await demo.type('Rounds', '1');
    await demo.type('Title', 'Codec');
    await demo.upload('Add excerpts…', file('a.wav', 1, 0.05), file('b.wav', 2, 0.05));
    await demo.sees(/each excerpt in 1 of the 2 rounds[^]*one slip screens/);
    await demo.click('Add a condition of your own files');
    await demo.type('Version 1', 'Codec');
    for (const n of [1, 2]) {
      await demo.upload(`Version 1 of excerpt ${n}…`, file(`coded${n}.wav`, n, 0.025, 1200));
      await demo.sees(new RegExp(`coded${n}.wav” was moved 25.0 ms earlier`));
    }
    await demo.unfold();
    await demo.type('Consent', 'I agree to it.');
    await demo.type('Questions', 'Musician? | yes | no');
    await demo.click('Check for headphones');
    await demo.type('Post to', 'http://example.org/');
    await demo.click('Save the study');
    await demo.sees(/address for results must be https or on this site/);
    await demo.type('Post to', '/collect');
    await demo.type('Go on to', 'https://example.org/done');
    await demo.audit();

    await demo.until(async () => expect(await demo.hash()).toMatch(/rating/));
    await demo.page.reload();
    await demo.sees(/coded2.wav/);
    const files = Object.entries(unzipSync((await demo.download('Save the study')).bytes));
    const again = files.map(([path, bytes]) => [`codec/${path}`.replaceAll('/', '\\'), bytes]);
    saved(shared('codec.study'), zipSync(Object.fromEntries(again)));
  });
});

describe.each([0, 1, 2])('script %i, in a fresh profile', (n) => {
  const demo = useDemo({
    hosted: shared(),
    routes: { '/collect': passOn },
    expected: /\/collect$|503/,
  });
  const link = `${n === 2 ? '?PROLIFIC_PID=p42' : ''}#v=2&study=hosted/codec.study`;
  const ready = (title) =>
    demo.until(async () =>
      expect(await demo.page.$eval('.trial[aria-busy=false] h2', (h2) => h2.textContent)).toBe(
        title,
      ),
    );

  async function rateRound() {
    await demo.click('Play Reference');
    for (const label of 'ABCDE') {
      await demo.click(`Play ${label}`);
      const sound = await demo.hear(0.3, 4096);
      const treble = (4 * amplitudeAt(sound, HIGH)) / amplitudeAt(sound, LOW);
      await demo.page.keyboard.press(treble > 0.75 ? '0' : treble > 0.25 ? '6' : '2');
      for (let step = 0; step < n * (1 + (treble < 0.75) + (treble < 0.25)); step++)
        await demo.page.keyboard.press('ArrowLeft');
    }
    await demo.click('Finish this round');
  }

  test('is told where its result goes, and it gets there', async () => {
    await demo.visit(link, 'Begin');
    await demo.sees(/are sent to http:\S+\/collect/);
    await (n === 2 ? demo.sees('You take part as p42') : demo.type('Your name', 'Script'));
    await demo.click('Begin');
    await demo.click('I agree');
    await demo.choose('Musician?', n ? 'no' : 'yes');
    await demo.audit();
    await demo.click('Go on');
    await demo.click('Play');
    await demo.click('Go on to a headphone check');
    for (let trial = 0; trial < 6; trial++)
      for (const name of ['Play the three', 'First']) await demo.click(name);
    await demo.click('Go on to practice');
    await demo.click('Begin the test');
    await ready('Round 1 of 2');
    await rateRound();
    if (!n) {
      await demo.visit(link, 'Go on as Script');
      await demo.click('Start anew, as someone else');
      await demo.type('Your name', 'Another script');
      await demo.visit(link, 'Go on as Another script');
      await demo.click('Go on as Script');
    }
    await ready('Round 2 of 2');
    await rateRound();
    await demo.sees(/Your result has arrived[^]*Go on to example.org/);
    await demo.audit();
    expect(readdirSync(shared('results'))).toHaveLength(n + 1);
  });
});

describe('the author again', () => {
  const demo = useDemo();
  test('pools a ZIP and pasted text into one conclusion, which outlives a reload', async () => {
    const files = readdirSync(shared('results')).map((name) => [
      `results/${name}`,
      readFileSync(shared(`results/${name}`)),
    ]);
    await demo.visit();
    await demo.click('Pool results');
    await demo.upload(
      'Add result files…',
      saved(shared('all.zip'), zipSync(Object.fromEntries(files))),
    );
    await demo.sees(/3 files, 3 listeners counted/);
    await demo.page.evaluate((text) => {
      const clipboardData = { files: [], getData: () => text };
      dispatchEvent(Object.assign(new Event('paste'), { clipboardData }));
    }, String(files[0][1]));
    await demo.sees(/Pasted text: the same result as all.zip/);
    await demo.until(async () => expect(await demo.hash()).toMatch(/page=results/));
    await demo.page.reload();
    await demo.sees(/3 listeners counted[^]*Nobody fails it[^]*3 of 3 comparisons/);
    await demo.sees(/“Codec” was rated 41 points above “My design”[^]*By excerpt[^]*b\.wav/);
    await demo.audit();
    const csv = String((await demo.download('Download CSV')).bytes);
    expect(csv).toMatch(/"asked: Consent","asked: Musician\?","asked: Headphone check"/);
    expect(csv).toMatch(/"participant:p42","agreed","no","\w+, \d of 6"/);
  });
});
