import { speakerMix } from '../channels.js';
import type { Chunk } from '../chunk.js';
import { pairsIn, stateOf } from '../kernel/lanes.js';
import { DAMPING, SECTION_SIZE, STATE_SIZE, TUNING } from '../kernel/layout.js';
import type { Workspace } from '../kernel/workspace.js';
import type { Program } from '../protocol.js';
import { FADE } from './fade.js';

/**
 * Sections with their state, in a block of the kernel's memory that it has from its first run until
 * `release`. Audio thread; allocates nothing.
 */
export class Cascade {
  program!: Program;
  /** The number of its sections. */
  readonly count: number;
  /** The smallest k, which is 1/Q of the sharpest resonance. */
  sharpest = 2.5;
  /** Where the cutoff last stood, and the factor on a resonating k. Once it is replaced, they stay. */
  tuning = 1;
  damping = 1;
  /** Frames since its input began to fade in. */
  age = FADE;
  /** During a glide: where it ends, and the frames gone by. */
  goal: Program | undefined;
  private progress = 0;
  /** Its block, laid out as in `layout.ts` for so many channels. Both are 0 while it has none. */
  at = 0;
  channels = 0;
  private readonly workspace: Workspace;

  constructor(program: Program, workspace: Workspace) {
    this.workspace = workspace;
    this.count = program.sections.length / SECTION_SIZE;
    this.adopt(program);
  }

  /** Whether it is neither fading in nor gliding. */
  get settled(): boolean {
    return this.age >= FADE && !this.goal;
  }

  private get stateAt(): number {
    return this.at + 2 * this.count * SECTION_SIZE;
  }

  private get size(): number {
    return this.count * (2 * SECTION_SIZE + pairsIn(this.channels) * STATE_SIZE);
  }

  /** Takes a program of as many sections at once. */
  adopt(program: Program): void {
    this.program = program;
    this.goal = undefined;
    this.sharpest = 2.5;
    for (let at = 1; at < program.sections.length; at += SECTION_SIZE)
      this.sharpest = Math.min(this.sharpest, program.sections[at]);
    this.write();
  }

  glideTo(goal: Program): void {
    this.goal = goal;
    this.progress = 0;
    this.write();
  }

  /** Filters the workspace's audio. What moves is read from there for each frame. */
  run(chunk: Chunk, tuningMoves: boolean, dampingMoves: boolean): void {
    const { channels, frames } = chunk;
    if (channels !== this.channels) this.setChannels(chunk);
    const { space, kernel } = this.workspace;
    const resonating = dampingMoves || this.damping !== 1 ? this.program.resonating : 0;
    if (!tuningMoves) for (let n = 0; n < frames; n++) space[TUNING + n] = this.tuning;
    if (resonating && !dampingMoves)
      for (let n = 0; n < frames; n++) space[DAMPING + n] = this.damping;
    if (this.goal) kernel.blend(this.progress, frames, FADE);
    kernel.runMoving(this.at, this.count, channels, frames, resonating, !!this.goal);
    if (this.goal && (this.progress += frames) >= FADE) this.adopt(this.goal);
  }

  isSilent({ silent }: Chunk): boolean {
    const { space } = this.workspace;
    for (let at = this.stateAt, end = this.at + this.size; at < end; at++)
      if (Math.abs(space[at]) > silent) return false;
    return true;
  }

  clear(): void {
    if (this.goal) this.adopt(this.goal);
    this.age = FADE;
    if (this.at) this.workspace.space.fill(0, this.stateAt, this.at + this.size);
  }

  release(): void {
    if (this.at) this.workspace.free(this.at, this.size);
    this.at = this.channels = 0;
  }

  private write(): void {
    if (!this.at) return;
    const { space } = this.workspace;
    const { sections } = this.program;
    const { goal } = this;
    space.set(sections, this.at);
    for (let n = 0; goal && n < sections.length; n++)
      space[this.at + sections.length + n] = goal.sections[n] - sections[n];
  }

  /** Takes a block for the chunk's channels. The filter is linear, so mixing its state mixes what still rings. */
  setChannels({ channels, discrete }: Chunk): void {
    const { count, workspace, at: oldAt, channels: oldChannels, size: oldSize } = this;
    this.channels = channels;
    this.at = workspace.allocate(this.size);
    this.write();
    if (!oldAt) return;

    const { space } = workspace;
    const weights = speakerMix(oldChannels, channels, discrete);
    for (let c = 0; c < channels; c++)
      for (let source = 0; source < oldChannels; source++) {
        const weight = weights ? weights[c][source] : Number(source === c);
        for (let s = 0; weight && s < count; s++) {
          const from = oldAt + stateOf(s, source, count);
          const to = this.at + stateOf(s, c, count);
          space[to] += weight * space[from];
          space[to + 2] += weight * space[from + 2];
        }
      }
    workspace.free(oldAt, oldSize);
  }
}
