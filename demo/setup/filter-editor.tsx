import type { AnyFilter } from 'chebyshev-worklet/listening';
import type { ComponentChildren, JSX } from 'preact';
import { active, bell, options } from '../state/chain.js';
import { attempt } from '../state/notice.js';
import { complete, describe, filtersIn, type Options } from '../state/options.js';
import { heard, MOST_ADDED } from '../state/slot.js';
import { FilterFields } from '../widgets/filter-fields.js';
import { Checkbox } from '../widgets/simple-fields.js';

const asFilter = (filters: Options[]): AnyFilter =>
  filters.length > 1 ? filters : (filters[0] ?? null);

/** The lab's chain, or its selected filter if all are off. */
export const labFilter = (): AnyFilter => asFilter(active.value.map(heard)) ?? heard(options.value);

interface Props {
  title: string;
  filter: AnyFilter;
  /** The option that a staircase sets. Such a filter is a single one, and cannot be switched off. */
  varied?: keyof Options;
  /** May throw, to refuse the filter. */
  onChange(filter: AnyFilter): void;
  children?: ComponentChildren;
}

export function FilterEditor({ title, filter, varied, onChange, children }: Props): JSX.Element {
  const filters = filtersIn(filter);
  const change = (next: Options[]): void => onChange(asFilter(next));
  const description = describe(filter);
  return (
    <details class="condition">
      <summary>
        <strong>{title}</strong>{' '}
        {!title.includes(description) && <span class="hint">{description}</span>}
      </summary>
      {children}
      {!varied && (
        <div class="row">
          <Checkbox
            label="Filtered"
            value={!!filter}
            onChange={(on) => onChange(on ? labFilter() : null)}
          />
          <button onClick={() => attempt(() => onChange(labFilter()))}>Use the lab’s design</button>
          <button
            disabled={filters.length >= MOST_ADDED}
            onClick={() => attempt(() => change([...filters, complete(bell(1000, 6))]))}
          >
            Add a filter
          </button>
        </div>
      )}
      {filters.map((own, n) => (
        <div class="stack">
          {filters.length > 1 && (
            <div class="row">
              <strong>Filter {n + 1}</strong>
              <button onClick={() => attempt(() => change(filters.toSpliced(n, 1)))}>
                Remove filter {n + 1}
              </button>
            </div>
          )}
          <FilterFields
            options={own}
            without={varied}
            onChange={(next) => change(filters.with(n, next))}
          />
        </div>
      ))}
    </details>
  );
}
