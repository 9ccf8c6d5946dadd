// The WebAssembly kernel. `../kernel.ts` says what each function does.
export { addFading, blend, takeShare } from './fades';
export { runMoving } from './moving';
export { narrow, widen, widenParam } from './samples';
export { passStill, runStill } from './still';
export { damp, tune } from './tuning';
