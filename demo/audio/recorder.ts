// Records whatever plays, before the filters. The take is kept, and becomes the page's file.
import { effect, signal } from '@preact/signals';
import { type CaptureNode, createCaptureNode } from 'chebyshev-worklet';
import { audioFile } from '../files/audio-file.js';
import { notice, report } from '../state/notice.js';
import { clock } from '../state/numbers.js';
import { RATE } from '../state/options.js';
import { NewTake, takeOf } from '../takes/takes.js';
import { getContext } from './context.js';
import { getGraph } from './graph.js';
import {
  cueOwnFile,
  fallsBack,
  play,
  playing,
  source,
  type SourceName,
  stop,
} from './transport.js';

export const LONGEST_TAKE = 10 * 60;

/** The seconds taken so far, while it records. */
export const recorded = signal<number>();

/** It records until the sound stops, whatever stops it. */
async function record(capture: CaptureNode): Promise<void> {
  const take = new NewTake(source.value, RATE);
  capture.onchunk = (channels) => {
    if (take.seconds >= LONGEST_TAKE) return;
    take.add(channels);
    recorded.value = take.seconds;
    if (take.seconds >= LONGEST_TAKE) stop();
  };
  let unwatch = (): void => {};
  await new Promise<void>((resolve) => (unwatch = effect(() => void (playing.value || resolve()))));
  unwatch();
  await capture.stop();
  const file = await take.finish();
  if (file) {
    audioFile.value = file;
    cueOwnFile();
  }
  const ending =
    take.seconds >= LONGEST_TAKE
      ? 'The limit was reached.'
      : notice.value.replace(take.trouble, '');
  const kept = `${clock(take.seconds)} recorded, unfiltered, and it is the open file now. ${take.trouble || 'This browser keeps it, under Takes.'}`;
  notice.value = `${ending} ${file ? kept : 'Nothing was recorded.'}`.trim();
}

/** With a take open, Record goes back to what that was a take of. */
function sourceToRecord(): SourceName {
  const before = source.value === 'file' && takeOf(audioFile.value)?.source;
  return (before || source.value) as SourceName;
}

export async function startRecording(): Promise<void> {
  if (recorded.value !== undefined) return;
  recorded.value = 0;
  notice.value = '';
  try {
    const { input } = await getGraph();
    const wanted = sourceToRecord();
    if (!playing.value || source.value !== wanted) await play(wanted);
    if (!playing.value || source.value !== wanted) return;
    fallsBack.value = false;
    const capture = await createCaptureNode(getContext(), {
      channelCount: 2,
      chunkSize: RATE / 10,
    });
    input.connect(capture);
    await record(capture).finally(() => input.disconnect(capture));
  } catch (error) {
    report(error);
  } finally {
    fallsBack.value = true;
    recorded.value = undefined;
  }
}
