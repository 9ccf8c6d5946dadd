// MP3 and AAC where the browser has no WebCodecs. Only a page has `decodeAudioData`, so the worker
// hands it a bare stream, and names the rate so that nothing is resampled.
import { AAC_RATES } from './mpeg.js';

let page: MessagePort | undefined;

/** The page's side. The port that it gives goes to `usePage` in the worker. */
export function offerDecoding(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = async ({ data: [stream, sampleRate] }: MessageEvent<[Blob, number]>) => {
    try {
      const buffer = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(
        await stream.arrayBuffer(),
      );
      const channels = Array.from({ length: buffer.numberOfChannels }, (_, c) =>
        buffer.getChannelData(c).slice(),
      );
      port1.postMessage(
        channels,
        channels.map((samples) => samples.buffer),
      );
    } catch {
      port1.postMessage(undefined);
    }
  };
  return port2;
}

export function usePage(port: MessagePort): void {
  page = port;
}

/** Resolves to `undefined` if the browser cannot. */
export const decodeInPage = (
  packets: Uint8Array[],
  sampleRate: number,
): Promise<Float32Array[] | undefined> =>
  new Promise((resolve) => {
    if (!page) return resolve(undefined);
    page.onmessage = ({ data }: MessageEvent<Float32Array[] | undefined>) => resolve(data);
    page.postMessage([new Blob(packets as Uint8Array<ArrayBuffer>[]), sampleRate]);
  });

/** An AAC packet from a container, with the ADTS header that its set-up stands for. */
export function asAdts(packet: Uint8Array, [first, second]: Uint8Array): Uint8Array {
  const [kind, rate, channels] = [
    first >> 3,
    ((first & 7) << 1) | (second >> 7),
    (second >> 3) & 7,
  ];
  const length = packet.length + 7;
  const framed = new Uint8Array(length);
  // HE-AAC goes as the plain AAC that it extends.
  const profile = kind > 4 ? 1 : kind - 1;
  framed.set([
    0xff,
    0xf1,
    (profile << 6) | (rate << 2) | (channels >> 2),
    (channels << 6) | (length >> 11),
    length >> 3,
    (length << 5) | 31,
    0xfc,
  ]);
  framed.set(packet, 7);
  return framed;
}

/** Its rate, and the frames in a packet. HE-AAC plays at twice the rate of its core. */
export function aacShape([first, second]: Uint8Array): { sampleRate: number; size: number } {
  const core = AAC_RATES[((first & 7) << 1) | (second >> 7)];
  const factor = [5, 29].includes(first >> 3) ? 2 : 1;
  return { sampleRate: factor * core, size: factor * 1024 };
}
