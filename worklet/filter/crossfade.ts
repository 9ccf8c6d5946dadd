import type { Chunk } from '../chunk.js';
import { pairsIn } from '../kernel/lanes.js';
import { CHUNK, DRY, PAIR_SIZE, WET, WORK } from '../kernel/layout.js';
import type { Cascade } from './cascade.js';
import { FADE } from './fade.js';

/**
 * Runs cascades that have replaced one another, oldest first. The input fades over to each as it
 * comes. The one before rings on, fades out, and is dropped four fades later. Only the newest follows
 * the params. Audio thread; allocates nothing.
 */
export function crossfade(
  cascades: Cascade[],
  chunk: Chunk,
  tuningMoves: boolean,
  dampingMoves: boolean,
): void {
  const { workspace, channels, frames } = chunk;
  const { kernel } = workspace;
  const size = pairsIn(channels) * PAIR_SIZE;
  const newest = cascades.length - 1;
  workspace.space.copyWithin(DRY, WORK, WORK + size);
  workspace.space.fill(0, WET, WET + size);
  // Each takes its share of what the newer ones have left, so the shares always sum to 1.
  for (let index = newest, replacedFor = -CHUNK; index >= 0; index--) {
    const cascade = cascades[index];
    kernel.blend(index ? cascade.age : FADE, frames, FADE);
    kernel.takeShare(channels, frames);
    cascade.run(chunk, tuningMoves && index === newest, dampingMoves && index === newest);
    kernel.blend(replacedFor - 2 * FADE, frames, 2 * FADE);
    kernel.addFading(channels, frames);
    replacedFor = cascade.age;
    cascade.age += frames;
  }
  workspace.space.copyWithin(WORK, WET, WET + size);
  if (cascades[1].age >= 4 * FADE) cascades.shift()?.release();
}
