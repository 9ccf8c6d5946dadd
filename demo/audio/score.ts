// The notes of the lab's music.

/** In seconds. A bar has 16. */
export const STEP = 0.125;
/** A bass note and a triad for each bar, as MIDI numbers: A minor, F, C and G. */
export const CHORDS = [
  [33, 57, 60, 64],
  [29, 57, 60, 65],
  [36, 55, 60, 64],
  [31, 55, 59, 62],
];

export const hertzOf = (note: number): number => 440 * 2 ** ((note - 69) / 12);

/** In Hz. */
export const leadNote = (bar: number, step: number): number =>
  hertzOf(CHORDS[bar][1 + (step % 3)] + (step % 8 > 4 ? 12 : 0));
