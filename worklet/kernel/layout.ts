// The memory that a kernel works in. Both TypeScript and AssemblyScript compile this file. Offsets
// count float64s.
//
// Up to `HEAP` it is scratch, which all nodes share and none keeps. From there on it is given out in
// blocks, in which sections and their state stay from one call to the next.

/** Frames in one kernel call. Longer blocks take several. */
export const CHUNK = 128;
export const MAX_CHANNELS = 32;
export const MAX_SECTIONS = 128;

/** Below this the compiler of the WebAssembly kernel puts its constants, from byte 1024 on. */
const FIRST = 256;
/** The cutoff's limits in Hz, and π over the sample rate. */
export const LOWEST = FIRST;
export const HIGHEST = FIRST + 1;
export const RADIANS = FIRST + 2;
/** The resonance's upper limit in dB. */
export const MOST_RESONANCE = FIRST + 3;
/** Per frame: Hz going into `tune`, the tuning coming out. */
export const TUNING = FIRST + 8;
/** Per frame, in cents. */
export const DETUNE = TUNING + CHUNK;
/** Per frame: how far a glide or a fade has come, from 0 to 1. */
export const BLEND = DETUNE + CHUNK;
/** Per frame: dB of resonance going into `damp`, the factor on a section's k coming out. */
export const DAMPING = BLEND + CHUNK;
/** Per frame: the factor for a section that does not resonate. */
export const ONES = DAMPING + CHUNK;

/** Channels go in pairs, a frame a vector. A lone last channel has silence beside it. */
export const PAIR_SIZE = 2 * CHUNK;
/** A param's values as float32, on their way in. */
export const PARAM = ONES + CHUNK;
/** The audio as float32, `CHUNK` frames a channel, on its way in or out. */
export const AUDIO = PARAM + CHUNK / 2;
/** The audio being filtered, pair after pair. */
export const WORK = AUDIO + (MAX_CHANNELS * CHUNK) / 2;
/** In a crossfade: the input that no cascade has had yet, and the sum of their outputs. */
export const DRY = WORK + MAX_CHANNELS * CHUNK;
export const WET = DRY + MAX_CHANNELS * CHUNK;
/** The WebAssembly kernel's own. */
export const SCRATCH = WET + MAX_CHANNELS * CHUNK;
export const HEAP = SCRATCH + 32 * CHUNK;

export const PAGE_BYTES = 65536;
/** Room for about 500 stereo filters of order 16, after which the memory grows. */
export const FIRST_PAGES = 32;

/** Sections that run together, with their states in registers. */
export const PASS_SIZE = 4;

// A cascade's block holds its sections (see `state-variable.ts`), then how far each number moves in
// a glide, and then for each pair of channels and each section the vectors s1 and s2.
export const SECTION_SIZE = 6;
export const STATE_SIZE = 4;

// A still run's block holds, for each pair of channels, a slot for each section (see
// `direct-form.ts`). Each of these is a vector.
export const A1 = 0;
export const A2 = 2;
export const C1 = 4;
export const C2 = 6;
export const W1 = 8;
export const W2 = 10;
/** In the first slot of a pass: the product of its sections' b0. */
export const PASS_GAIN = 12;
/** s1 = S1_SCALE·(w1 - w2) and s2 = S2_SCALE·(w1 + w2). */
export const S1_SCALE = 16;
export const S2_SCALE = 18;
/** The state of a lane while it sits out. */
export const SAVED_W1 = 20;
export const SAVED_W2 = 22;
export const SLOT_SIZE = 24;

/** From this many sections on, a lone channel has the later half of them on the second lane. */
export const FOLD_FROM = 4;

/** In dB. */
export const LEAST_RESONANCE = -12;

/** States and samples below these become zero, long before they could turn subnormal. */
export const TINY_STATE = 1e-100;
export const TINY_SAMPLE = 1e-30;
export const LARGEST_SAMPLE = 3.4e38;
