// Opus through libopus, where the browser has no WebCodecs.
import { OpusDecoder } from 'opus-decoder';
import { asView } from './bytes.js';

/** `header` is the stream's OpusHead. The channels come in the stream's own order. */
export async function openLibopus(
  channels: number,
  header: Uint8Array = new Uint8Array(19),
): Promise<(packets: Uint8Array[]) => Float32Array[]> {
  const [family, streamCount, coupledStreamCount, ...channelMappingTable] = header.subarray(18);
  const decoder = new OpusDecoder({
    channels,
    preSkip: 0,
    ...(family && { streamCount, coupledStreamCount, channelMappingTable }),
  });
  await decoder.ready;
  const gain = 10 ** (asView(header).getInt16(16, true) / 256 / 20);
  return (packets) => {
    const { errors, channelData } = decoder.decodeFrames(packets);
    if (errors.length) throw new RangeError('a packet is damaged');
    return gain === 1 ? channelData : channelData.map((samples) => samples.map((x) => gain * x));
  };
}
