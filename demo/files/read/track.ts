import type { Placement } from '../speakers.js';
import type { Reading } from './account.js';

export type Span = [skip: number, length?: number];
export type Packet = [data: Uint8Array, share: number];

/** The sound in a container of packets. */
export interface Track extends Pick<Reading, 'end' | 'losses'> {
  /** In WebCodecs' terms. Uncompressed codecs are as mediabunny names them. */
  config: Omit<AudioDecoderConfig, 'description'> & { description?: Uint8Array };
  /** Each packet, with the share of the file that lies before it. */
  packets: AsyncIterable<Packet> | Iterable<Packet>;
  /** Its length, as far as that is known before it is decoded. */
  seconds: number;
  /** Whether its sound stops before it should. */
  broken?: boolean;
  /** Where the container says more than the codec does. */
  placement?: Placement;
  /** Once the packets have been read: the frames that the encoder put before the sound, and how many are the sound. */
  span(sampleRate: number, decoded: number): Span;
}
