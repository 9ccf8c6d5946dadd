import { checkKeys, defined, refuse } from '../../check.js';
import {
  bandsOf,
  type CrossoverDesign,
  crossoverOptionNames,
  type CrossoverOptions,
  type CrossoverSpec,
  LEVELS_PAST_NYQUIST,
  partOf,
  resolveCrossover,
  type SplitPart,
  splitRatios,
} from '../../design/design-crossover.js';
import { checkRate } from '../../design/design-filter.js';
import { type ContextAdapter, nativeAdapter, type WorkletContext } from '../loading/adapter.js';
import { NODE_OPTION_NAMES, type NodeOptions, splitOptions } from '../options.js';
import { placePastNyquist, programOfRatios } from '../table/program.js';
import { commit } from '../changes/commit.js';
import { RemoteFilter, type UpdateOptions } from '../changes/remote-filter.js';
import { type FilterControls, type NodeRecipe, openNode, sizeFor } from '../table/table.js';
import type { FilterState } from '../changes/timeline.js';

type Changes = Partial<CrossoverOptions> & { sampleRate?: number };
type SplitState = FilterState & { settings: CrossoverSpec };
export type SplitFilter = RemoteFilter<SplitState, Changes>;

export interface CrossoverNodeOptions extends CrossoverOptions, NodeOptions {
  /** Allowed so that a design's `spec` fits. It must be the context's. */
  sampleRate?: number;
}

export interface CrossoverMembers<Param = AudioParam> {
  /** The splits in Hz, low to high. Audio-rate. */
  readonly frequencies: readonly Param[];
  /** The design last asked for. Automation moves the splits, not this. */
  readonly design: CrossoverDesign;
  /** Changes any options but the number of bands, without a click. */
  update(changes: Changes, options?: UpdateOptions): Promise<void>;
}

export interface Crossover extends AudioWorkletNode, FilterControls, CrossoverMembers {}

function change(spec: CrossoverSpec, changes: Changes): CrossoverSpec {
  checkKeys(changes, crossoverOptionNames());
  const sampleRate = checkRate(changes, spec.sampleRate);
  const next = resolveCrossover({ ...spec, ...defined(changes), sampleRate }, Infinity);
  if (next.frequencies.length !== spec.frequencies.length)
    refuse(
      'frequencies',
      next.frequencies,
      `${spec.frequencies.length} splits, as the node was made with`,
    );
  return next;
}

/** The filters on the way to each band. All the parts of a split follow its one param. */
export function crossoverPaths(
  context: WorkletContext,
  spec: CrossoverSpec,
  resonant = false,
): SplitFilter[][] {
  function filterOf(split: number, part: SplitPart): SplitFilter {
    function stateOf(settings: CrossoverSpec): SplitState {
      const frequency = settings.frequencies[split];
      const program = {
        ...programOfRatios(splitRatios(settings)[part], frequency),
        shape: [part, settings.family, settings.order].join(),
        resonating: resonant && part !== 'allpass' ? 1 : 0,
      };
      if (frequency < settings.sampleRate / 2) return { settings, program };
      return { settings, program: placePastNyquist(program, frequency, LEVELS_PAST_NYQUIST[part]) };
    }
    function apply({ settings }: SplitState, changes: Changes): SplitState {
      const state = stateOf(change(settings, changes));
      return { ...state, steps: changes.frequencies && { frequency: state.program.frequency } };
    }
    return new RemoteFilter(context, stateOf(spec), apply, split);
  }
  const made: Record<string, SplitFilter> = {};
  return Array.from({ length: spec.frequencies.length + 1 }, (_, band) =>
    spec.frequencies.map((_, split) => {
      const part = partOf(band, split);
      return (made[part + split] ??= filterOf(split, part));
    }),
  );
}

export function crossoverRecipe(
  { context }: ContextAdapter,
  given: CrossoverNodeOptions,
): NodeRecipe<CrossoverMembers> {
  checkKeys(given, [...crossoverOptionNames(), ...NODE_OPTION_NAMES]);
  const [options, rest] = splitOptions(given);
  const paths = crossoverPaths(
    context,
    resolveCrossover({ ...rest, sampleRate: checkRate(rest, context.sampleRate) }, Infinity),
  );
  const [lowest] = paths;
  let design: CrossoverDesign | undefined;
  let designed: CrossoverSpec | undefined;
  return {
    table: { kind: sizeFor(lowest.length), paths },
    options,
    members: (connection) => ({
      frequencies: Object.freeze(lowest.map(({ params }) => params.frequency?.param as AudioParam)),
      get design() {
        const { settings } = lowest[0].state;
        if (!design || settings !== designed) design = bandsOf((designed = settings));
        return design;
      },
      update: async (changes, when) =>
        commit(
          connection,
          [...new Set(paths.flat())].map((filter) => filter.check(changes, when)),
        ),
    }),
  };
}

/** Creates one AudioWorkletNode whose outputs are bands that sum flat, low to high. */
export async function createCrossover(
  context: BaseAudioContext,
  options: CrossoverNodeOptions,
): Promise<Crossover> {
  const adapter = nativeAdapter(context);
  return openNode(adapter, crossoverRecipe(adapter, options));
}
