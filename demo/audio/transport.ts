// Which source plays in the lab. A new one is opened before the old one stops, so that a source
// that fails leaves the sound as it was.
import { signal } from '@preact/signals';
import { openAudioFile } from '../files/audio-file.js';
import { notice, report } from '../state/notice.js';
import { getContext, GLIDE, glide, sleep } from './context.js';
import { cueFile, filePlayer, looping, loopRegion } from './file-player.js';
import { noise, sine, sweep } from './generators.js';
import { getGraph, type Graph, muted, swept } from './graph.js';
import { loadMusic } from './load-music.js';
import { microphone, UNPLUGGED } from './microphone.js';
import { loopVoice, type Voice } from './voice.js';

const SOURCES = {
  noise,
  sweep,
  sine,
  music: async (context: AudioContext) => loopVoice(context, await loadMusic()),
  file: filePlayer,
  microphone,
};
export type SourceName = keyof typeof SOURCES;

export const source = signal<SourceName>('noise');
export const playing = signal(false);
/** A source that is being opened. */
export const opening = signal<SourceName>();
/** Whether an unplugged microphone gives way to the source before it. */
export const fallsBack = signal(true);

/** Fades the playing voice out and releases it. */
let release: (() => Promise<void>) | undefined;
let silence = Promise.resolve();
/** Counts requests, so that only the last one takes effect. */
let requests = 0;
/** What the microphone interrupted. */
let before = { name: source.value, played: false };

function fadeOut(): Promise<void> {
  if (release) silence = release();
  release = undefined;
  return silence;
}

function fadeIn(voice: Voice, { input }: Graph): void {
  const fader = new GainNode(input.context, { gain: 0 });
  voice.output.connect(fader).connect(input);
  glide(fader.gain, 1);
  release = async () => {
    glide(fader.gain, 0);
    await sleep(GLIDE);
    voice.stop();
    fader.disconnect();
  };
}

function onEnded(): void {
  stop();
  if (source.value !== 'microphone') return;
  source.value = before.name;
  if (before.played && fallsBack.value) void play(before.name);
  notice.value = UNPLUGGED;
}

export async function play(name: SourceName, deviceId?: string): Promise<void> {
  const request = ++requests;
  opening.value = name;
  try {
    const graph = await getGraph();
    const voice: Voice = await SOURCES[name](getContext(), deviceId);
    if (request === requests) await fadeOut();
    // A microphone starts unheard, and the mute must be in place before it does.
    if (request === requests && (muted.value = name === 'microphone')) await sleep(GLIDE);
    if (request !== requests) return voice.stop();
    if (source.value !== 'microphone') before = { name: source.value, played: playing.value };
    source.value = name;
    playing.value = true;
    swept.value = name === 'music';
    fadeIn(voice, graph);
    const own = release;
    voice.start?.(() => release === own && onEnded());
  } catch (error) {
    if (request !== requests) return;
    playing.value = !!release;
    report(error);
  } finally {
    if (request === requests) opening.value = undefined;
  }
}

export function stop(): void {
  requests++;
  opening.value = undefined;
  playing.value = false;
  void fadeOut();
}

export function seek(seconds: number): void {
  cueFile(seconds);
  if (playing.value) void play('file');
}

/** `region` is in seconds; without one, the whole file loops. */
export function setLoop(on: boolean, region?: [number, number]): void {
  looping.value = on;
  loopRegion.value = region;
  if (playing.value) void play('file');
}

/** Makes the page's new file the source, from its start. */
export function cueOwnFile(): void {
  cueFile(0);
  loopRegion.value = undefined;
  if (!playing.value) source.value = 'file';
}

/** Makes the music the source, unless the visitor has brought their own. */
export function cueMusic(): void {
  if (['music', 'file', 'microphone'].includes(source.value)) return;
  if (playing.value) void play('music');
  else source.value = 'music';
}

export async function playFile(file: File): Promise<void> {
  getContext();
  const request = requests;
  if (!(await openAudioFile(file))) return;
  cueOwnFile();
  // Unless the visitor has moved on meanwhile.
  if (request === requests || (source.value === 'file' && playing.value)) await play('file');
}
