// Where one channel's numbers lie among the vectors of `layout.ts`.
import { FOLD_FROM, PAIR_SIZE, PASS_SIZE, SECTION_SIZE, SLOT_SIZE, STATE_SIZE } from './layout.js';

export const pairsIn = (channels: number): number => (channels + 1) >> 1;

/** A channel's first frame in `WORK`, `DRY` or `WET`. Its frames are two apart. */
export const laneOf = (channel: number): number => (channel >> 1) * PAIR_SIZE + (channel & 1);

/** A section's s1 in a cascade's block. Its s2 is two further on. */
export const stateOf = (section: number, channel: number, sections: number): number =>
  2 * sections * SECTION_SIZE + ((channel >> 1) * sections + section) * STATE_SIZE + (channel & 1);

/** How many of a still run's sections a channel has on one lane. */
export function sectionsPerLane(channel: number, sections: number, channels: number): number {
  const alone = channel === channels - 1 && channels % 2 === 1;
  return alone && sections >= FOLD_FROM ? (sections + 1) >> 1 : sections;
}

/** A section's lane of its slot in a still run's block. */
export function slotOf(
  section: number,
  channel: number,
  sections: number,
  channels: number,
): number {
  const perLane = sectionsPerLane(channel, sections, channels);
  const lane = section < perLane ? channel & 1 : 1;
  return ((channel >> 1) * sections + (section % perLane)) * SLOT_SIZE + lane;
}

/** How many sections come before this one in its pass. */
export const placeInPass = (
  section: number,
  channel: number,
  sections: number,
  channels: number,
): number => (section % sectionsPerLane(channel, sections, channels)) % PASS_SIZE;
