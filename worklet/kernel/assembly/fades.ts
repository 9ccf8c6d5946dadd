import { BLEND, DRY, PAIR_SIZE, WET, WORK } from '../layout';
import { add, both, clamp, div, madd, mul, sub } from './vector';

export function blend(from: i32, frames: i32, length: i32): void {
  let frame = f64x2(from, from + 1);
  for (let at = 0; at < frames * 8; at += 16) {
    const x = clamp(div(frame, both(length)), both(0), both(1));
    const rest = madd(x, madd(x, both(6), both(-15)), both(10));
    v128.store(at, mul(mul(x, mul(x, x)), rest), BLEND * 8);
    frame = add(frame, both(2));
  }
}

export function takeShare(channels: i32, frames: i32): void {
  for (let channel = 0; channel < channels; channel += 2)
    for (let n = 0, at = channel * PAIR_SIZE * 4; n < frames * 8; n += 8, at += 16) {
      const dry = v128.load(at, DRY * 8);
      const share = mul(dry, v128.load64_splat(n, BLEND * 8));
      v128.store(at, share, WORK * 8);
      v128.store(at, sub(dry, share), DRY * 8);
    }
}

export function addFading(channels: i32, frames: i32): void {
  for (let channel = 0; channel < channels; channel += 2)
    for (let n = 0, at = channel * PAIR_SIZE * 4; n < frames * 8; n += 8, at += 16) {
      const level = sub(both(1), v128.load64_splat(n, BLEND * 8));
      v128.store(at, madd(v128.load(at, WORK * 8), level, v128.load(at, WET * 8)), WET * 8);
    }
}
