import type { Chunk } from '../chunk.js';
import { DirectForm } from '../kernel/direct-form.js';
import { pairsIn, placeInPass, slotOf, stateOf } from '../kernel/lanes.js';
import {
  A1,
  A2,
  C1,
  C2,
  PASS_GAIN,
  S1_SCALE,
  S2_SCALE,
  SECTION_SIZE,
  SLOT_SIZE,
  W1,
  W2,
} from '../kernel/layout.js';
import type { Workspace } from '../kernel/workspace.js';
import type { Cascade } from './cascade.js';

// Shared by all filters, which run one after another.
const form = new DirectForm();

/** Leaves a cascade's section in `form`, as it is tuned now. Returns whether that is accurate. */
function convert(space: Float64Array, cascade: Cascade, section: number): boolean {
  form.tuning = cascade.tuning;
  form.damping = section < cascade.count - cascade.program.resonating ? 1 : cascade.damping;
  return form.convert(space, cascade.at + section * SECTION_SIZE);
}

/** Whether every section of a cascade that has run keeps its accuracy in a still run. */
export function suitsStillRun(cascade: Cascade, { space }: Workspace): boolean {
  for (let s = 0; s < cascade.count; s++) if (!convert(space, cascade, s)) return false;
  return true;
}

/**
 * Neighbouring cascades that stand still, run as one in direct form. From `begin` to `end` it has
 * their state, and nothing is worked out again. Audio thread; it allocates only to hold more
 * cascades than it has before.
 */
export class StillRun {
  /** The first `length` are its own. */
  private readonly cascades: (Cascade | undefined)[] = [];
  length = 0;
  /** Its block, laid out as in `layout.ts` for so many sections and channels. */
  at = 0;
  sections = 0;
  private channels = 0;
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  private get size(): number {
    return pairsIn(this.channels) * this.sections * SLOT_SIZE;
  }

  /** Before `begin`, with cascades of one channel count that suit it. */
  add(cascade: Cascade): void {
    this.cascades[this.length++] = cascade;
    this.sections += cascade.count;
    this.channels = cascade.channels;
  }

  begin(): void {
    const { sections, channels, size } = this;
    this.at = this.workspace.allocate(size);
    const { space } = this.workspace;
    for (let slot = this.at; slot < this.at + size; slot += SLOT_SIZE)
      space[slot + PASS_GAIN] = space[slot + PASS_GAIN + 1] = 1;

    for (let n = 0, section = 0; n < this.length; n++) {
      const cascade = this.cascades[n] as Cascade;
      for (let s = 0; s < cascade.count; s++, section++) {
        convert(space, cascade, s);
        for (let c = 0; c < channels; c++) {
          const slot = this.at + slotOf(section, c, sections, channels);
          const gain = slot - placeInPass(section, c, sections, channels) * SLOT_SIZE + PASS_GAIN;
          const state = cascade.at + stateOf(s, c, cascade.count);
          space[slot + A1] = form.a1;
          space[slot + A2] = form.a2;
          space[slot + C1] = form.c1;
          space[slot + C2] = form.c2;
          // Its input lacks the b0 of those before it in the pass, and so does its state.
          space[slot + S1_SCALE] = form.s1Scale * space[gain];
          space[slot + S2_SCALE] = form.s2Scale * space[gain];
          space[gain] *= form.b0;
          const difference = space[state] / space[slot + S1_SCALE];
          const sum = space[state + 2] / space[slot + S2_SCALE];
          space[slot + W1] = (sum + difference) / 2;
          space[slot + W2] = (sum - difference) / 2;
        }
      }
    }
  }

  /** Filters the workspace's audio. */
  run(frames: number): void {
    this.workspace.kernel.runStill(this.at, this.sections, this.channels, frames);
  }

  isSilent({ silent }: Chunk): boolean {
    const { space } = this.workspace;
    for (let slot = this.at, end = slot + this.size; slot < end; slot += SLOT_SIZE)
      for (let at = slot; at < slot + 2; at++) {
        const s1 = space[at + S1_SCALE] * (space[at + W1] - space[at + W2]);
        const s2 = space[at + S2_SCALE] * (space[at + W1] + space[at + W2]);
        if (Math.abs(s1) > silent || Math.abs(s2) > silent) return false;
      }
    return true;
  }

  /** Gives the cascades their state back, and is empty again. */
  end(): void {
    if (!this.length) return;
    const { sections, channels } = this;
    const { space } = this.workspace;
    for (let n = 0, section = 0; n < this.length; n++) {
      const cascade = this.cascades[n] as Cascade;
      this.cascades[n] = undefined;
      for (let s = 0; s < cascade.count; s++, section++)
        for (let c = 0; c < channels; c++) {
          const slot = this.at + slotOf(section, c, sections, channels);
          const state = cascade.at + stateOf(s, c, cascade.count);
          space[state] = space[slot + S1_SCALE] * (space[slot + W1] - space[slot + W2]);
          space[state + 2] = space[slot + S2_SCALE] * (space[slot + W1] + space[slot + W2]);
        }
    }
    this.workspace.free(this.at, this.size);
    this.length = this.sections = 0;
  }
}
