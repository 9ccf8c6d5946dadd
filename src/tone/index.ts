export { ChebyshevFilter } from './filter.js';
export type { ChebyshevFilterOptions } from './filter-options.js';
export { ChebyshevSplit, type ChebyshevSplitOptions } from './split.js';
export { ChebyshevEQ3, type ChebyshevEQ3Options } from './eq3.js';
export { ChebyshevMonoSynth, type ChebyshevMonoSynthOptions } from './mono-synth.js';
