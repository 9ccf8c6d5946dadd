// A stand-in for a speech service, on the loopback address.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { random } from './signals.js';

/** Calls `converse(socket)` for each client. */
export async function serveVoice(converse) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', converse);
  await once(server, 'listening');
  return {
    url: `ws://127.0.0.1:${server.address().port}`,
    close() {
      for (const client of server.clients) client.terminate();
      server.close();
    },
  };
}

/** Sends int16 samples at about their own pace, cut anywhere, with jitter and a stall for each half second. */
export async function sendUnevenly(socket, samples, rate, seed) {
  const [bytes, next] = [new Uint8Array(samples.buffer), random(seed)];
  for (let at = 0, sinceStall = 0; at < bytes.length;) {
    const size = 1 + Math.floor(2000 * next());
    socket.send(bytes.subarray(at, (at += size)));
    const seconds = size / 2 / rate;
    const stalls = (sinceStall += seconds) > 0.5;
    if (stalls) sinceStall = 0;
    await sleep(stalls ? 400 : 1800 * seconds * next());
  }
}
