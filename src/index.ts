export { designFilter } from './design/design-filter.js';
export { type ChainDesign, designChain } from './design/design-chain.js';
export {
  type CrossoverDesign,
  type CrossoverOptions,
  designCrossover,
} from './design/design-crossover.js';
export { designFromMask, type Mask } from './design/design-from-mask.js';
export { type AnalogDesign, type AnalogSpec, designAnalog } from './design/design-analog.js';
export {
  chebyshevCoefficients,
  chebyshevT,
  dbToEpsilon,
  epsilonToDb,
} from './design/chebyshev-math.js';
export type { Complex } from './design/complex.js';
export type {
  AnyFilterOptions,
  AnySpec,
  FilterDesign,
  FilterFamily,
  FilterOptions,
  FilterSpec,
  FilterType,
  SosRow,
} from './design/types.js';

export { graphicEqualizer } from './equalizer/graphic-equalizer.js';
export { importEqualizer } from './equalizer/import-equalizer.js';

export { loadProcessor } from './node/loading/load-processor.js';
export {
  type ChebyshevNode,
  type ChebyshevNodeOptions,
  createChebyshevNode,
  createChebyshevNodeSync,
} from './node/kinds/chebyshev-node.js';
export {
  createFilterChain,
  type FilterChain,
  type FilterChainOptions,
} from './node/kinds/chain-node.js';
export {
  createFilterBank,
  type FilterBank,
  type FilterBankOptions,
} from './node/kinds/bank-node.js';
export {
  createCrossover,
  type Crossover,
  type CrossoverNodeOptions,
} from './node/kinds/crossover-node.js';
export {
  type CaptureNode,
  type CaptureNodeOptions,
  createCaptureNode,
} from './node/streams/capture-node.js';
export {
  createPlaybackNode,
  type PlaybackNode,
  type PlaybackNodeOptions,
} from './node/streams/playback-node.js';
export { createSosNode, type SosNode, type SosNodeOptions } from './node/kinds/sos-node.js';

export {
  type FrequencyResponse,
  frequencyResponse,
  groupDelay,
} from './analysis/frequency-response.js';
export { halfPowerFrequencies } from './analysis/half-power.js';
export { impulseResponse, stepResponse } from './analysis/time-response.js';

export {
  createStreamingFilter,
  filterSignal,
  type StreamingFilter,
} from './offline/filter-signal.js';
export { decimate } from './offline/decimate.js';
export { filterSpectrum } from './offline/filter-spectrum.js';
export { filterZeroPhase } from './offline/filter-zero-phase.js';

export { designLadder, type LadderSpec } from './analog/design-ladder.js';
export type { Ladder, LadderBranch } from './analog/ladder.js';
export { ladderPrototype } from './analog/ladder-prototype.js';

export { exportFilter, type ExportFormat } from './export/export-filter.js';
export { toPolynomials } from './export/polynomials.js';
