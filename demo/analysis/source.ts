// A stretch of the open file, which a worker reads part by part. A copy of the whole would stall the
// page and double its memory.
import type { Sound } from '../files/read/sound.js';

/** What the worker is handed. */
export interface SourceLink {
  port: MessagePort;
  frames: number;
  sampleRate: number;
}

export interface Source {
  frames: number;
  sampleRate: number;
  /** One or two channels. Further ones are added to these by turns. */
  read(start: number, count: number): Promise<Float32Array[]>;
}

/** The page's side. `span` is in seconds. */
export function offer({ channelData, sampleRate }: Sound, span?: [number, number]): SourceLink {
  const { length } = channelData[0];
  const [first, last] = span?.map((time) => Math.min(Math.round(time * sampleRate), length)) ?? [
    0,
    length,
  ];
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data: [start, count] }: MessageEvent<number[]>) => {
    const [from, to] = [first + start, Math.min(first + start + count, last)];
    const parts = channelData.slice(0, 2).map((samples) => samples.slice(from, to));
    channelData.slice(2).forEach((samples, c) => {
      for (let n = from; n < to; n++) parts[c % 2][n - from] += samples[n];
    });
    port1.postMessage(
      parts,
      parts.map(({ buffer }) => buffer),
    );
  };
  return { port: port2, frames: last - first, sampleRate };
}

/** The worker's side. It reads one part at a time. */
export const openSource = ({ port, frames, sampleRate }: SourceLink): Source => ({
  frames,
  sampleRate,
  read: (start, count) =>
    new Promise((resolve) => {
      port.onmessage = ({ data }: MessageEvent<Float32Array[]>) => resolve(data);
      port.postMessage([start, count]);
    }),
});
