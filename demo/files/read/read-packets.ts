// Formats whose sound comes in packets.
import type { Reading } from './account.js';
import { allOf, damaged, Refusal, unsupported } from './bytes.js';
import { Collector } from './collector.js';
import { openDecoder } from './decoders.js';
import { openStream } from './mpeg.js';
import { openOgg } from './ogg.js';
import { checkLength, checkShape, placed, type Progress } from './sound.js';
import type { Track } from './track.js';

const BATCH = 64;

async function openTrack(container: string, file: Blob): Promise<Track> {
  if (container === 'MP3' || container === 'AAC') return openStream(container, await allOf(file));
  if (container === 'Ogg') return openOgg(await allOf(file));
  return (await import('./containers.js')).openContainer(container, file);
}

export async function readPackets(
  container: string,
  file: Blob,
  onProgress: Progress,
): Promise<Reading> {
  const track = await openTrack(container, file);
  const { config, losses, end } = track;
  checkShape(container, config.numberOfChannels, config.sampleRate);
  checkLength(track.seconds * config.sampleRate, config.numberOfChannels, config.sampleRate);
  let collector: Collector | undefined;
  const [decoder, format] = await openDecoder(container, track, (channels, sampleRate) => {
    if (!channels[0]?.length) return;
    collector ??= new Collector(channels.length, sampleRate);
    if (collector.sampleRate !== sampleRate || collector.pages.length !== channels.length)
      throw unsupported(`${format} that changes its rate or channels on the way`);
    collector.add(channels);
  });
  const refuse = (error: unknown): never => {
    throw error instanceof Refusal ? error : damaged(format, 'a part of it cannot be decoded');
  };

  const batch: Uint8Array[] = [];
  for await (const [packet, share] of track.packets) {
    if (batch.push(packet) <= BATCH) continue;
    await decoder.decode(batch.splice(0, BATCH)).catch(refuse);
    onProgress(share);
  }
  if (batch.length) await decoder.decode(batch).catch(refuse);
  await decoder.flush?.().catch(refuse);

  if (!collector) return { ...placed([], 0, { layout: 0 }), losses, end };
  const { sampleRate, length } = collector;
  const channels = collector.join(...track.span(sampleRate, length));
  if (track.broken) losses.push({ seconds: channels[0].length / sampleRate });
  return { ...placed(channels, sampleRate, track.placement ?? decoder.placement), losses, end };
}
