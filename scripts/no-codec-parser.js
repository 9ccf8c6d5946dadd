// Stands in for codec-parser (LGPL) in the lab's build. The Vorbis decoder takes the names of some
// fields from it, and makes a parser that the lab never calls, since the lab reads Ogg itself.
export const codecFrames = 'codecFrames';
export const data = 'data';
export const header = 'header';
export const isLastPage = 'isLastPage';
export const totalSamples = 'totalSamples';
export const vorbisComments = 'vorbisComments';
export const vorbisSetup = 'vorbisSetup';

export default class Unused {}
