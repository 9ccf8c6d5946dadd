// A condition's name must not outlive the filter that it describes.
import type { Condition, AnyFilter } from 'chebyshev-worklet/listening';
import { describe } from './options.js';
import { QUESTIONS } from './questions.js';

/** Names that the page gives, apart from descriptions. */
const GIVEN = new Set([
  ...['Unfiltered', 'Filtered', 'My design'],
  ...Object.values(QUESTIONS).flatMap((setup) => conditionsIn(setup).map(({ name }) => name)),
]);

/** What the visitor has typed is theirs, even where it is one of those. */
export const typedNames = new Set<string>();

function conditionsIn(setup: (typeof QUESTIONS)[string]): Condition[] {
  if (setup.kind === 'rating') return setup.conditions;
  return setup.kind === 'abx' ? [setup.a ?? [], setup.b].flat() : [];
}

/** A filter's description, numbered if `others` have it already. */
export function nameFor(filter: AnyFilter, others: Condition<AnyFilter>[]): string {
  const base = filter ? describe(filter) : 'Unfiltered';
  let name = base;
  for (let n = 2; others.some((other) => other.name === name); n++) name = `${base} (${n})`;
  return name;
}

export function withFilter(
  { name, filter: before }: Condition<AnyFilter>,
  filter: AnyFilter,
  others: Condition<AnyFilter>[],
): Condition<AnyFilter> {
  const plain = name.replace(/ \(\d+\)$/, '');
  const given =
    !typedNames.has(name) &&
    (GIVEN.has(plain) || plain === describe(before) || /^Condition \d+$/.test(name));
  return { name: given ? nameFor(filter, others) : name, filter };
}
