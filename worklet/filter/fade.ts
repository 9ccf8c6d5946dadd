/** Frames in a glide of sections or a crossfade: 20 ms. */
export const FADE = Math.ceil(0.02 * sampleRate);
