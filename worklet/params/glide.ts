/** Seconds. The shortest outlasts the gaps between a slider's updates, or a drag would go in jerks. */
const SHORTEST = 0.1;
const LONGEST = 0.2;

/** An offset that a cubic takes to rest at zero. Audio thread; allocates nothing. */
export class Glide {
  offset = 0;
  /** How fast a negative offset may shrink, in its units a second. */
  riseRate = Infinity;
  /** It would take too long, and stands still until `land()`. */
  stalled = false;
  private framesLeft = 0;
  private speed = 0;
  private acceleration = 0;
  private jerk = 0;

  /** Ends the glide at once. */
  land(): void {
    this.stalled = false;
    this.framesLeft = this.offset = this.speed = 0;
  }

  /** Sets the course from the present offset and speed. */
  aim(): void {
    if (!Number.isFinite(this.offset)) return this.land();
    const seconds = -this.offset / this.riseRate;
    this.stalled = seconds > LONGEST && this.offset < -2400;
    const frames = Math.round(Math.min(Math.max(seconds, SHORTEST), LONGEST) * sampleRate);
    const slope = this.offset / frames;
    this.framesLeft = frames;
    this.acceleration = (-6 * slope - 4 * this.speed) / frames;
    this.jerk = (12 * slope + 6 * this.speed) / frames ** 2;
  }

  /** Moves on by a frame. */
  advance(): void {
    if (this.stalled) return;
    this.offset += this.speed + this.acceleration / 2 + this.jerk / 6;
    this.speed += this.acceleration + this.jerk / 2;
    this.acceleration += this.jerk;
    if (--this.framesLeft <= 0) this.land();
  }
}
