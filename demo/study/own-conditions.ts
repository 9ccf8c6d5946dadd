// Conditions that are the author's own files. A draft keeps them beside the page's plan, which has only filters.
import type { AnyFilter, Condition } from 'chebyshev-worklet/listening';
import type { Clip } from '../files/audio-file.js';
import { completeSetup, type Setup } from '../state/plan.js';
import type { Study } from './study-file.js';

export interface OwnCondition {
  name: string;
  /** By the name of the excerpt that each is a version of. */
  clips: Map<string, Clip>;
}

/** In a rating test they join the filters, or replace them. In ABX the first is B, and a second is A. */
export function withOwn(
  setup: Setup,
  clips: Clip[],
  own: OwnCondition[],
  filters: boolean,
): Pick<Study, 'setup' | 'excerpts'> {
  if (!own.length) return { setup, excerpts: clips };
  const most = { rating: 9, abx: 2, threshold: 0 }[setup.kind];
  if (setup.kind === 'threshold' || own.length > most)
    throw new RangeError(
      `this kind of test takes up to ${most} conditions of your own files; got ${own.length}`,
    );
  const excerpts = clips.map((clip) => ({
    ...clip,
    versions: own.map(({ name, clips: versions }) => {
      const version = versions.get(clip.name);
      if (!version) throw new RangeError(`“${name}” has no file for the excerpt “${clip.name}”`);
      return version;
    }),
  }));
  const added = own.map(({ name }, n) => ({ name, filter: null, sound: String(n + 1) }));
  if (setup.kind === 'abx')
    return { excerpts, setup: { ...setup, b: added[0], a: added[1] ?? setup.a } };
  return {
    excerpts,
    setup: { ...setup, conditions: [...(filters ? setup.conditions : []), ...added] },
  };
}

/** The reverse. Where no filter is left, the plan keeps those of `before`, or gets an unfiltered one. */
export function withoutOwn(
  { setup, excerpts }: Study,
  before: Setup,
): { setup: Setup; own: OwnCondition[]; filters: boolean } {
  if (setup.kind === 'threshold') return { setup, own: [], filters: true };
  const all = (
    setup.kind === 'abx' ? [setup.b, setup.a] : setup.conditions
  ) as Condition<AnyFilter>[];
  const own = all
    .filter(({ sound }) => sound)
    .map(({ name, sound }) => ({
      name,
      clips: new Map(
        excerpts.map((excerpt) => [excerpt.name, excerpt.versions?.[Number(sound) - 1] as Clip]),
      ),
    }));
  const plain = { name: 'Unfiltered', filter: null };
  const left = all.filter(({ sound }) => !sound);
  const spare = before.kind === 'rating' ? before.conditions : [plain];
  const [b, a] = all.map((condition) => (condition.sound ? plain : condition));
  const rest =
    setup.kind === 'abx'
      ? { ...setup, a, b }
      : { ...setup, conditions: left.length ? left : spare };
  return { setup: completeSetup(rest), own, filters: left.length > 0 };
}
