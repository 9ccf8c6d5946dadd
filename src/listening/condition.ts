import { checkKeys, refuse } from '../check.js';
import { type ChainDesign, designChain } from '../design/design-chain.js';
import { designAtRate } from '../design/design-filter.js';
import type { AnyDesign, AnyFilterOptions, AnySpec, FilterOptions } from '../design/types.js';

/** A filter, or `null` for the sound as it is. */
export type SingleFilter = FilterOptions | null;

/** That, or several in series. Types allow a chain only where one was given. */
export type Filter = SingleFilter | readonly FilterOptions[];

/** The same, where there may be biquads too. */
export type AnyFilter = AnyFilterOptions | null | readonly AnyFilterOptions[];

/** Something to listen to, with the name that results give it. */
export interface Condition<F extends AnyFilter = SingleFilter> {
  name: string;
  filter: F;
  /** Says which processed version of the source plays in its place. `filter` is then `null`. */
  sound?: string;
}

export const UNFILTERED: Condition = { name: 'Unfiltered', filter: null };

/** Designs a filter or a chain. An error says which one, of the many in a test, is at fault. */
export function designNamed(
  name: string,
  filter: NonNullable<AnyFilter>,
  sampleRate: number,
): AnyDesign | ChainDesign<AnySpec> {
  if (typeof filter !== 'object')
    refuse(name, filter, 'filter options, an array of them, or null for no filter', TypeError);
  try {
    return Array.isArray(filter)
      ? designChain({ filters: filter, sampleRate })
      : designAtRate(filter as AnyFilterOptions, sampleRate);
  } catch (cause) {
    const Kind = cause instanceof TypeError ? TypeError : RangeError;
    throw new Kind(`${name}: ${(cause as Error).message}`, { cause });
  }
}

function optionsOf({ spec }: AnyDesign): AnyFilterOptions {
  const options: AnyFilterOptions & { sampleRate?: number } = { ...spec };
  delete options.sampleRate;
  // Without it, a filter is written as records of version 1 have it.
  if (!options.resonance) delete options.resonance;
  return options;
}

/** A copy with every default filled in, so that a record says exactly what was heard. */
export function checkFilter(name: string, filter: AnyFilter, sampleRate: number): AnyFilter {
  if (filter === null) return null;
  const design = designNamed(name, filter, sampleRate);
  return 'filters' in design ? design.filters.map(optionsOf) : optionsOf(design);
}

export function checkText(name: string, value: unknown): string {
  if (typeof value !== 'string') refuse(name, value, 'a string', TypeError);
  return value;
}

export function checkCondition(
  name: string,
  condition: Condition<AnyFilter>,
  sampleRate: number,
): Condition<AnyFilter> {
  checkKeys(condition, ['name', 'filter', 'sound'], name);
  const { sound } = condition;
  if (sound !== undefined && condition.filter !== null)
    refuse(`${name}.filter`, condition.filter, 'null in a condition that has a sound of its own');
  return {
    name: checkText(`${name}.name`, condition.name),
    filter: checkFilter(`${name}.filter`, condition.filter, sampleRate),
    ...(sound !== undefined && { sound: checkText(`${name}.sound`, sound) }),
  };
}
