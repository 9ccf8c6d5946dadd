export type { AbxResult, AbxSetup } from './procedures/abx.js';
export type { AnyFilter, Condition, Filter } from './condition.js';
export {
  createListeningTest,
  type ListeningTest,
  type ListeningTestOptions,
  resumeListeningTest,
} from './records/listening-test.js';
export { integratedLoudness } from './playback/loudness.js';
export { createPlayer, type Player, type PlayerOptions } from './playback/player.js';
export type { PoolOptions } from './pooling/panel.js';
export { type PooledResults, poolResults } from './pooling/pool-results.js';
export type { Answer, Trial } from './procedures/procedure.js';
export type { RatingResult, RatingSetup } from './procedures/rating.js';
export type { AnswerNotes, TestRecord, TestResult, TestSetup } from './records/record.js';
export { abxPValue } from './procedures/statistics.js';
export type { ThresholdResult, ThresholdSetup } from './procedures/threshold.js';
