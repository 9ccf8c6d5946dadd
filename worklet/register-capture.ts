import { register } from './base-processor.js';
import { CaptureProcessor } from './streams/capture-processor.js';

register('capture', CaptureProcessor);
