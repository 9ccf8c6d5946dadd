// What became of each file, and the choices that decide it.
import type { PooledResults } from 'chebyshev-worklet/listening';
import type { JSX } from 'preact';
import { Checkbox } from '../../widgets/simple-fields.js';
import { counted } from '../results/words.js';
import { otherwise, results, rules } from './results.js';

const change = (changes: Partial<typeof rules.value>): unknown =>
  (rules.value = { ...rules.value, ...changes });
const nameOf = (index: number): string => results.value.read[index].name;

export function LeftOut({ pooled }: { pooled?: PooledResults }): JSX.Element | null {
  const { excluded = [], copies = [] } = pooled ?? {};
  const listed = new Set(excluded.map(({ index }) => index));
  const lines = [
    ...excluded.map(({ index, listener, reason }) => `${nameOf(index)} (${listener}): ${reason}.`),
    ...copies
      .filter(({ index }) => !listed.has(index))
      .map(({ index, of }) => `${nameOf(index)}: the same result as ${nameOf(of)}.`),
    ...results.value.unread,
  ];
  if (!lines.length) return null;
  return (
    <>
      <h3>Left out</h3>
      <ul class="left-out">
        {lines.map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </>
  );
}

export function Merges({ pooled: { merges } }: { pooled: PooledResults }): JSX.Element | null {
  const { apart } = rules.value;
  if (!merges.length && !apart.length) return null;
  return (
    <>
      <h3>Known by name only</h3>
      {merges.map(({ listener, indexes }) => (
        <p class="row">
          {indexes.map((index) => `“${nameOf(index)}”`).join(' and ')} count as one listener, “
          {listener}”.
          <button
            onClick={() =>
              change({ apart: [...apart, listener.replace(/ \(\d+\)$/, ''), listener] })
            }
          >
            Count them apart
          </button>
        </p>
      ))}
      {apart.length > 0 && (
        <p class="row">
          Each file under {[...new Set(apart)].map((name) => `“${name}”`).join(', ')} counts as a
          listener.
          <button onClick={() => change({ apart: [] })}>Merge them again</button>
        </p>
      )}
    </>
  );
}

/** The differences that were shown, each as which was rated above which. */
const findingsOf = (pooled: PooledResults): string[] =>
  pooled.kind === 'rating'
    ? pooled.comparisons
        .filter(({ significant }) => significant)
        .map(({ a, b, difference }) =>
          difference > 0 ? `“${a}” above “${b}”` : `“${b}” above “${a}”`,
        )
    : [];

function dependence(pooled: PooledResults, other: PooledResults): string {
  if (pooled.listeners === other.listeners) return 'Nobody fails it.';
  const [here, there] = [pooled, other].map(findingsOf);
  const changes = [
    ...there.filter((one) => !here.includes(one)).map((one) => `${one} is shown too`),
    ...here.filter((one) => !there.includes(one)).map((one) => `${one} is not shown`),
  ];
  const way = `${rules.value.screening ? 'Without' : 'With'} it, and ${counted(other.listeners, 'listener')}`;
  return changes.length
    ? `The conclusion depends on it. ${way}, ${changes.join('; ')}.`
    : `The conclusion does not depend on it. ${way}, the same differences are shown.`;
}

export function Rules({ pooled }: { pooled: PooledResults }): JSX.Element {
  const { screening, anyWording } = rules.value;
  return (
    <>
      {otherwise.value && (
        <div>
          <Checkbox
            label="Screen listeners"
            value={screening}
            onChange={(on) => change({ screening: on })}
          />
          <p>{dependence(pooled, otherwise.value)}</p>
        </div>
      )}
      {pooled.reworded > 0 && (
        <div>
          <Checkbox
            label="Pool versions that differ in their texts only"
            value={anyWording}
            onChange={(on) => change({ anyWording: on })}
          />
          <p class="hint">
            {counted(pooled.reworded, 'result')} came from another version of the study, with the
            same test and excerpts. Results with no listener’s id know those by name only.
          </p>
        </div>
      )}
    </>
  );
}
