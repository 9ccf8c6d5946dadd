import { checkChoice, checkInteger, checkKeys, checkRange, defined, refuse } from '../../check.js';
import type { ChainDesign } from '../../design/design-chain.js';
import type { AnyDesign, AnySpec } from '../../design/types.js';
import { nativeAdapter } from '../../node/loading/adapter.js';
import { designNamed, type AnyFilter } from '../condition.js';
import { excerpt, type Loop } from './excerpt.js';
import { Gate } from './gate.js';
import { type Match, matchLevels, measureLive, measureLoop, type Measurement } from './match.js';
import { Router } from './router.js';

type Design = AnyDesign | ChainDesign<AnySpec> | null;

const isBuffer = (value: unknown): value is AudioBuffer => 'copyFromChannel' in Object(value);

export interface PlayerOptions {
  /** A buffer at the context's rate, which is looped, or a live node such as a microphone. */
  source: AudioBuffer | AudioNode;
  /** 1 to 32 filters or chains; `null` is the sound as it is, and a buffer a processed version of it. */
  conditions: readonly (AnyFilter | AudioBuffer)[];
  /** The part of a buffer to loop, in seconds. Default: all of it. */
  loop?: Loop;
  /** Whether a buffer stops at its end. The next `select` then starts it again. Default false. */
  once?: boolean;
  /** Whether to match loudness. Default true. */
  match?: boolean;
  /** As for `createChebyshevNode`. */
  processorUrl?: string | URL;
}

export interface Player {
  /** Connect this to a destination. */
  readonly output: AudioNode;
  /** The gain of each condition in dB, never above 0. */
  readonly gains: readonly number[];
  /** The conditions that are nearly silent, and were left out of the match. */
  readonly unmatched: readonly number[];
  /** Seconds into the source. */
  readonly position: number;
  /** Switches to a condition, or to silence with `null`, shortly or at a later time of the context. */
  select(index: number | null, when?: number): void;
  /** Falls silent, and takes other conditions, another loop or another source. A bad change rejects and playback goes on. */
  update(changes: Partial<Pick<PlayerOptions, 'conditions' | 'loop' | 'source'>>): Promise<void>;
  dispose(): void;
}

/** A source, ready to play, and what is known of its loudness through each filter. */
interface Material {
  source: AudioBuffer | AudioNode;
  played: AudioBuffer | AudioNode;
  start: number;
  /** The same part of a processed version. `name` is what a refusal calls that. */
  partOf(version: AudioBuffer, name: string): AudioBuffer;
  measure(condition: Design | AudioBuffer): Measurement;
}

function checkVersion(name: string, version: AudioBuffer, source: AudioBuffer | AudioNode): void {
  if (!isBuffer(source))
    refuse(name, 'an AudioBuffer', 'a filter or null, since the source is live', TypeError);
  for (const key of ['sampleRate', 'length', 'numberOfChannels'] as const)
    if (version[key] !== source[key])
      refuse(`${name}.${key}`, version[key], `the source's ${source[key]}`);
}

function prepare(
  context: BaseAudioContext,
  source: AudioBuffer | AudioNode,
  loop: Loop | undefined,
): Material {
  const { sampleRate } = context;
  if (!isBuffer(source) && (source as AudioNode)?.context !== context)
    refuse('source', source, 'an AudioBuffer, or an AudioNode of the same context', TypeError);
  const live = 'connect' in source;
  if (live && loop) refuse('loop', loop, 'left out for a live source');
  const played = live ? source : excerpt(context, source, loop ?? [0, source.duration]);
  const parts = new WeakMap<AudioBuffer, AudioBuffer>();
  const known = new Map<string | AudioBuffer, Measurement>();
  function measure(sound: AudioBuffer | AudioNode, design: Design): Measurement {
    if ('connect' in sound) return measureLive(sampleRate, design);
    const channels = Array.from({ length: sound.numberOfChannels }, (_, c) =>
      sound.getChannelData(c),
    );
    return measureLoop(channels, sampleRate, design);
  }
  return {
    source,
    played,
    start: loop?.[0] ?? 0,
    partOf(version, name) {
      checkVersion(name, version, source);
      if (!parts.has(version))
        parts.set(version, excerpt(context, version, loop ?? [0, version.duration]));
      return parts.get(version) as AudioBuffer;
    },
    measure(condition) {
      const key = isBuffer(condition) ? condition : String(condition?.sos);
      const measurement =
        known.get(key) ??
        (isBuffer(condition) ? measure(condition, null) : measure(played, condition));
      known.set(key, measurement);
      return measurement;
    },
  };
}

function designAll(
  conditions: PlayerOptions['conditions'],
  sampleRate: number,
): (Design | AudioBuffer)[] {
  if (!Array.isArray(conditions))
    refuse('conditions', conditions, 'an array of filter options or null', TypeError);
  checkInteger('the number of conditions', conditions.length, 1, 32);
  return Array.from(conditions, (filter: AnyFilter | AudioBuffer, n) =>
    filter === null || isBuffer(filter)
      ? filter
      : designNamed(`conditions[${n}]`, filter, sampleRate),
  );
}

/**
 * Plays one source through several filters in sample sync, matched in loudness. Every switch is 5 ms
 * out and 5 ms in, even to the condition that already plays. It starts silent.
 */
export async function createPlayer(
  context: BaseAudioContext,
  options: PlayerOptions,
): Promise<Player> {
  nativeAdapter(context);
  checkKeys(options, ['source', 'conditions', 'loop', 'once', 'match', 'processorUrl']);
  const { match = true, once = false, processorUrl } = options;
  checkChoice('once', once, [true, false]);
  checkChoice('match', match, [true, false]);

  const gate = new Gate(context);
  let designs = designAll(options.conditions, context.sampleRate);
  let material = prepare(context, options.source, options.loop);
  let levels: Match;
  /** The last one plays; the others are on their way out. */
  let routers: Router[] = [];
  let queue = Promise.resolve();
  let disposed = false;

  function sweepUp(): void {
    const over = ({ endsAt }: Router): boolean => disposed || endsAt < context.currentTime;
    for (const router of routers.filter(over)) router.dispose();
    routers = routers.filter((router) => !over(router));
  }

  async function change(changes: Parameters<Player['update']>[0]): Promise<void> {
    checkKeys(changes, ['conditions', 'loop', 'source']);
    const given = defined(changes);
    const nextDesigns =
      'conditions' in given
        ? designAll(given.conditions as AnyFilter[], context.sampleRate)
        : designs;
    const { source = material.source, loop } = given;
    const next = 'loop' in given || 'source' in given ? prepare(context, source, loop) : material;
    const ready = nextDesigns.map((one, n) =>
      isBuffer(one) ? next.partOf(one, `conditions[${n}]`) : one,
    );
    const nextLevels = matchLevels(ready.map(next.measure), match);
    // Measuring takes a while, and some engines move currentTime on only between tasks.
    await new Promise((resolve) => setTimeout(resolve));
    const router = await Router.create(
      next.played,
      ready.map((one) =>
        !one ? [] : isBuffer(one) ? one : 'filters' in one ? one.filters : [one],
      ),
      nextLevels.gains,
      gate.node,
      { processorUrl, once },
    );
    routers.at(-1)?.end(gate.dip());
    routers.push(router);
    [designs, material, levels] = [nextDesigns, next, nextLevels];
    sweepUp();
  }

  function checkAlive(): void {
    if (disposed) throw new Error('this player has been disposed');
  }

  await change({});
  return {
    output: gate.node,
    get gains() {
      return [...levels.gains];
    },
    get unmatched() {
      return [...levels.unmatched];
    },
    get position() {
      return material.start + (routers.at(-1)?.position ?? 0);
    },
    select(index, when = 0) {
      checkAlive();
      if (index !== null) checkInteger('index', index, 0, designs.length - 1);
      checkRange('when', when, 0, 1e9, 'seconds');
      routers.at(-1)?.route(index, gate.dip(when));
      sweepUp();
    },
    async update(changes) {
      checkAlive();
      const done = queue.then(() => change(changes));
      queue = done.catch(() => {});
      return done;
    },
    dispose() {
      disposed = true;
      sweepUp();
      gate.node.disconnect();
    },
  };
}
