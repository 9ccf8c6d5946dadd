// What a page's examples need around them to run, and which a reader should not have to see.
// `around` takes the page's code and gives the program, and `check` runs while that plays.
import { expect, onTestFinished } from 'vitest';
import { tones, wavBytes } from '../support/audio-files.js';
import { sine } from '../support/signals.js';
import { serveVoice } from '../support/voice-server.js';

const capture = () => ({
  around: (code) => `${code}
let finish;
const first = await new Promise((send) => (finish = dictate({ send })));
[first.constructor.name, first.byteLength]; // → ['Int16Array', 640]
await (await finish)();

const offline = new OfflineAudioContext(1, 128, 48000);
const [inputs, picked] = [offline.createChannelMerger(8), await createCaptureNode(offline)];
const voice = new ConstantSourceNode(offline);
voice.connect(inputs, 0, 2);
voice.start();
takeInput(inputs, picked, 2);
let level;
picked.onchunk = ([samples]) => (level = samples[99]);
await offline.startRendering().then(picked.stop);
level; // → 1`,
});

function equalizers() {
  const wav = Buffer.from(wavBytes([tones(2, 8000, [440])], 8000)).toString('base64');
  const element = `<audio loop src="data:audio/wav;base64,${wav}"></audio>`;
  return {
    around: (code) => `document.body.innerHTML = '${element}';\n${code}\nawait audio.play();`,
  };
}

/** The service gives a long answer, is interrupted in it, and gives another. */
async function voice() {
  const answer = (seconds) => Int16Array.from(sine(seconds * 24000, 440, 8000, 24000));
  const [said, sizes] = [[], new Set()];
  let client;
  const tell = (type) => client.send(JSON.stringify({ type }));
  const server = await serveVoice((socket) => {
    client = socket;
    socket.on('message', (data, isSound) =>
      isSound ? sizes.add(data.length) : said.push(JSON.parse(data)),
    );
    socket.send(answer(60));
  });
  onTestFinished(server.close);
  async function check() {
    tell('user-speaks');
    await expect.poll(() => said[0]?.type, { timeout: 10_000 }).toBe('interrupted');
    expect(said[0].secondsHeard).toBeGreaterThan(0.25);
    expect(said[0].secondsHeard).toBeLessThan(30);
    client.send(answer(0.02));
    tell('answer-sent');
    await expect.poll(() => said[1]?.type, { timeout: 10_000 }).toBe('answer-over');
    expect([...sizes]).toEqual([640]);
  }
  return { around: (code) => code.replace('wss://example.com/voice', server.url), check };
}

export const SCAFFOLDS = {
  'docs/capture.md': capture,
  'docs/equalizers.md': equalizers,
  'docs/voice.md': voice,
};
