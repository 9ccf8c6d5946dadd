import { register } from './base-processor.js';
import { PlaybackProcessor } from './streams/playback-processor.js';

register('playback', PlaybackProcessor);
