// The coefficients of a moving pass, for every frame. They are the same for all channels, so they are
// worked out first and apart from the recurrence, two frames a vector.
import { BLEND, CHUNK, ONES, SCRATCH, SECTION_SIZE, TUNING } from '../layout';
import { add, both, div, madd, mul, sub } from './vector';

export const SECTION_BYTES = SECTION_SIZE * 8;

// A section's table has a row for each of these. The rows lie a cache line more than they need apart,
// or all would compete for the same few lines.
const ROW = CHUNK * 8 + 64;
export const G = SCRATCH * 8;
/** 2 / (1 + G (G + k)), and that times G. */
export const GAIN = G + ROW;
export const GAIN_G = G + 2 * ROW;
export const DRIVE = G + 3 * ROW;
export const DIRECT = G + 4 * ROW;
/** Half the mixes, since the pass has twice `band` and twice `low`. */
export const BAND_MIX = G + 5 * ROW;
export const LOW_MIX = G + 6 * ROW;
export const TABLE = 7 * ROW;

function storeGains(table: usize, gain: v128, g: v128): void {
  v128.store(table, g, G);
  v128.store(table, gain, GAIN);
  v128.store(table, mul(gain, g), GAIN_G);
}

/**
 * The gains of two sections, with one division for both. `dampingA` and `dampingB` are the
 * addresses of the factors on their k.
 */
export function tunePair(
  table: usize,
  a: usize,
  b: usize,
  dampingA: usize,
  dampingB: usize,
  frames: i32,
): void {
  // Loaded, since the engine would build a constant anew in every round.
  const one = v128.load(ONES * 8);
  const two = add(one, one);
  const gA = v128.load64_splat(a);
  const kA = v128.load64_splat(a, 8);
  const gB = v128.load64_splat(b);
  const kB = v128.load64_splat(b, 8);
  for (let n = 0; n < frames * 8; n += 16, table += 16) {
    const tuning = v128.load(n, TUNING * 8);
    const tunedA = mul(gA, tuning);
    const tunedB = mul(gB, tuning);
    const bottomA = madd(tunedA, madd(kA, v128.load(dampingA + n), tunedA), one);
    const bottomB = madd(tunedB, madd(kB, v128.load(dampingB + n), tunedB), one);
    const inverse = div(two, mul(bottomA, bottomB));
    storeGains(table, mul(inverse, bottomB), tunedA);
    storeGains(table + TABLE, mul(inverse, bottomA), tunedB);
  }
}

/** A drive and mixes that stand still are written for the first frame only. */
export function holdMixes(table: usize, section: usize): void {
  store<f64>(table, load<f64>(section, 16), DRIVE);
  store<f64>(table, load<f64>(section, 24), DIRECT);
  store<f64>(table, load<f64>(section, 32) / 2, BAND_MIX);
  store<f64>(table, load<f64>(section, 40) / 2, LOW_MIX);
}

function blended(number: usize, toChange: usize, blend: v128): v128 {
  return madd(blend, v128.load64_splat(number + toChange), v128.load64_splat(number));
}

/** Every row of a section whose mixes move too. Its change lies `toChange` bytes further on. */
export function varySection(
  table: usize,
  section: usize,
  toChange: usize,
  damping: usize,
  gliding: bool,
  frames: i32,
): void {
  const one = both(1);
  const half = both(0.5);
  for (let n = 0; n < frames * 8; n += 16, table += 16) {
    const blend = gliding ? v128.load(n, BLEND * 8) : both(0);
    const g = mul(blended(section, toChange, blend), v128.load(n, TUNING * 8));
    const k = blended(section + 8, toChange, blend);
    const damped = mul(k, v128.load(damping + n));
    const direct = blended(section + 24, toChange, blend);
    const bandMix = blended(section + 32, toChange, blend);
    storeGains(table, div(both(2), madd(g, add(g, damped), one)), g);
    v128.store(table, blended(section + 16, toChange, blend), DRIVE);
    v128.store(table, direct, DIRECT);
    v128.store(table, mul(half, madd(sub(k, damped), direct, bandMix)), BAND_MIX);
    v128.store(table, mul(half, blended(section + 40, toChange, blend)), LOW_MIX);
  }
}
