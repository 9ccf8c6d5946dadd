import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { KINDS } from '../../state/plan.js';
import { useDrop } from '../../widgets/drop-zone.js';
import { FileButton } from '../../widgets/simple-fields.js';
import { saveCsv } from '../records/downloads.js';
import { Conditions } from '../results/conditions.js';
import { counted } from '../results/words.js';
import { LeftOut, Merges, Rules } from './accounting.js';
import { Excerpts } from './excerpts.js';
import { PooledOutcome } from './pooled-outcomes.js';
import { addResults, addText, clearResults, pool, results } from './results.js';

function onPaste({ clipboardData }: ClipboardEvent): void {
  if (clipboardData?.files.length) void addResults(...clipboardData.files);
  else if (clipboardData?.getData('text')) void addText(clipboardData.getData('text'));
}

export function Pool(): JSX.Element {
  useDrop(addResults);
  useEffect(() => {
    addEventListener('paste', onPaste);
    return () => removeEventListener('paste', onPaste);
  }, []);
  const pooled = pool.value;
  const { read, unread } = results.value;
  const count = read.length + unread.length;
  const setup = JSON.stringify(pooled?.setup);
  const model = read.find(({ record }) => JSON.stringify(record.setup) === setup) ?? read[0];
  return (
    <div class="listening">
      <section class="card result">
        <h2>Pool results</h2>
        <p class="hint">
          Drop the result files that your listeners sent back, or a folder or a ZIP of them, or
          paste their text. This browser keeps them until you clear them.
        </p>
        <div class="row">
          <FileButton label="Add result files…" many onFiles={addResults} />
          <FileButton label="Add a folder…" folder onFiles={addResults} />
          <button disabled={!count} onClick={clearResults}>
            Clear
          </button>
          <button
            disabled={!pooled}
            onClick={() => pooled && saveCsv(`${pooled.kind}-pooled`, pooled.toCsv())}
          >
            Download CSV
          </button>
          <p role="status">
            {count > 0 &&
              `${counted(count, 'file')}, ${counted(pooled?.listeners ?? 0, 'listener')} counted.`}
            {!!pooled?.duplicates &&
              ` ${counted(pooled.duplicates, 'repeated file')} counted once.`}
          </p>
        </div>
        {pooled && <Rules pooled={pooled} />}
        {pooled && <Merges pooled={pooled} />}
        <LeftOut pooled={pooled} />
      </section>
      {pooled && (
        <section class="card result">
          <h2>{KINDS[pooled.kind]}: the conclusion</h2>
          <PooledOutcome pooled={pooled} />
          <Excerpts pooled={pooled} />
          <Conditions
            setup={pooled.setup}
            sampleRate={model.record.sampleRate}
            threshold={'threshold' in pooled ? pooled.threshold : null}
          />
        </section>
      )}
    </div>
  );
}
