// The lab's audio graph:
//
//   source ── input ─┬─ chain ── wet ─┬─ level ── monitor ── speakers
//                    └────────── dry ─┘
import { computed, effect, signal } from '@preact/signals';
import { type AnySpec, createFilterChain, type FilterChain } from 'chebyshev-worklet';
import { chain, options, place, slot } from '../state/chain.js';
import { report } from '../state/notice.js';
import { bandOf } from '../state/options.js';
import { heard } from '../state/slot.js';
import { createFollower, createLevel, getContext, GLIDE } from './context.js';
import { createLfo, type Lfo, lfoDepth } from './lfo.js';
import { Probe } from './probe.js';

export const bypassed = signal(false);
export const muted = signal(false);
/** Whether the source is one that the LFO goes with. */
export const swept = signal(false);

export interface Graph {
  /** The unfiltered sound goes here. */
  input: AudioNode;
  probes: { input: Probe; output: Probe };
}

/** Set once the first sound has been asked for. */
export const graph = signal<Graph>();

const settings = computed(() => ({
  filters: chain.value.filters.map(({ spec }) => heard(spec)),
  gain: chain.value.gain,
}));

function followEdits(node: FilterChain<AnySpec>): void {
  const depth = computed(() => (swept.value && slot.value.on ? lfoDepth.value : 0));
  let lfo: Lfo | undefined;
  effect(() => {
    node.update(settings.value).catch(report);
    if (!depth.value) {
      // Once its depth has glided to nothing.
      const timer = setTimeout(() => lfo?.release(), 1000 * GLIDE);
      return () => clearTimeout(timer);
    }
    (lfo ??= createLfo(() => depth.value)).drive(
      node.filters[place.value].frequency,
      bandOf(options.value).centre,
    );
    return undefined;
  });
}

async function build(): Promise<Graph> {
  const context = getContext();
  const stereo = { channelCount: 2, channelCountMode: 'explicit' } as const;
  const node = await createFilterChain(context, { ...settings.value, ...stereo });
  followEdits(node);

  const input = new GainNode(context, stereo);
  const output = new GainNode(context, stereo);
  input
    .connect(node)
    .connect(createFollower(() => Number(!bypassed.value)))
    .connect(output);
  input.connect(createFollower(() => Number(bypassed.value))).connect(output);
  const levelled = output.connect(createLevel());
  levelled.connect(createFollower(() => Number(!muted.value))).connect(context.destination);
  const probes = { input: new Probe(input), output: new Probe(output, levelled) };
  return (graph.value = { input, probes });
}

let building: Promise<Graph> | undefined;

export function getGraph(): Promise<Graph> {
  getContext();
  return (building ??= build().catch((error: unknown) => {
    building = undefined;
    throw error;
  }));
}
