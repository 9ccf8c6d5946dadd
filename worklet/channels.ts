// Moving samples between channels. Audio thread; no allocation.

/** Copies `frames` samples. Whole arrays take the engine's fast copy; `subarray` would allocate. */
export function copy(
  from: Float32Array,
  fromStart: number,
  to: Float32Array,
  toStart: number,
  frames: number,
): void {
  if (from.length === frames) to.set(from, toStart);
  else for (let n = 0; n < frames; n++) to[toStart + n] = from[fromStart + n];
}

const HALF_POWER = Math.SQRT1_2;

/** Web Audio's mixes between speaker layouts, as `[from][to]`: a row of weights for each output. */
// prettier-ignore
const SPEAKER_MIXES: Partial<Record<number, number[][]>>[] = [
  {},
  { 2: [[1], [1]], 4: [[1], [1], [0], [0]], 6: [[0], [0], [1], [0], [0], [0]] },
  { 1: [[0.5, 0.5]] },
  {},
  {
    1: [[0.25, 0.25, 0.25, 0.25]],
    2: [[0.5, 0, 0.5, 0], [0, 0.5, 0, 0.5]],
    6: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
  },
  {},
  {
    1: [[HALF_POWER, HALF_POWER, 1, 0, 0.5, 0.5]],
    2: [[1, 0, HALF_POWER, 0, HALF_POWER, 0], [0, 1, HALF_POWER, 0, 0, HALF_POWER]],
    4: [[1, 0, HALF_POWER, 0, 0, 0], [0, 1, HALF_POWER, 0, 0, 0], [0, 0, 0, 0, 1, 0], [0, 0, 0, 0, 0, 1]],
  },
];

/** The weights of a mix. Without any, the first channels are kept and the rest dropped or silent. */
export const speakerMix = (from: number, to: number, discrete: boolean): number[][] | undefined =>
  discrete || from >= SPEAKER_MIXES.length ? undefined : SPEAKER_MIXES[from][to];

/** Copies `frames` samples of `fromCount` channels to `toCount`, mixed as a GainNode's input is. */
export function mix(
  from: Float32Array[],
  fromCount: number,
  fromStart: number,
  to: Float32Array[],
  toCount: number,
  toStart: number,
  frames: number,
  discrete: boolean,
): void {
  const weights = speakerMix(fromCount, toCount, discrete);
  for (let c = 0; c < toCount; c++) {
    const output = to[c];
    if (!weights && c < fromCount) copy(from[c], fromStart, output, toStart, frames);
    else output.fill(0, toStart, toStart + frames);
    for (let source = 0; weights && source < fromCount; source++) {
      const weight = weights[c][source];
      const input = from[source];
      if (weight)
        for (let n = 0; n < frames; n++) output[toStart + n] += weight * input[fromStart + n];
    }
  }
}

/** Mixes more channels into fewer, whatever they mean: each output is the mean of every `toCount`th input. */
export function fold(
  from: Float32Array[],
  fromStart: number,
  to: Float32Array[],
  toCount: number,
  frames: number,
): void {
  for (let c = 0; c < toCount; c++) {
    const output = to[c].fill(0);
    const share = 1 / Math.ceil((from.length - c) / toCount);
    for (let source = c; source < from.length; source += toCount) {
      const input = from[source];
      for (let n = 0; n < frames; n++) output[n] += share * input[fromStart + n];
    }
  }
}
