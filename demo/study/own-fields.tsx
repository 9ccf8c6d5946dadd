import type { JSX } from 'preact';
import { plan } from '../state/plan.js';
import { Checkbox, FileButton, TextField } from '../widgets/simple-fields.js';
import { addVersion, changeDraft, draft, excerpts, ownConditions } from './draft.js';

const ROLES = {
  rating: 'They are rated beside the filters and the anchors.',
  abx: 'The first takes the place of B, and a second that of A.',
  threshold: 'A threshold test cannot have them.',
};

/** The conditions that are the author's own files. */
export function OwnFields(): JSX.Element {
  const all = ownConditions.value;
  const { kind } = plan.value.setup;
  return (
    <div class="stack">
      <div class="row">
        <button
          onClick={() =>
            (ownConditions.value = [
              ...all,
              { name: `Version ${all.length + 1}`, clips: new Map() },
            ])
          }
        >
          Add a condition of your own files
        </button>
        <p class="hint grow">Such as a codec’s output for each excerpt. {ROLES[kind]}</p>
      </div>
      {all.map((own, n) => (
        <div class="stack">
          <div class="row">
            <TextField
              label={`Version ${n + 1}`}
              value={own.name}
              onChange={(name) => (ownConditions.value = all.with(n, { ...own, name }))}
            />
            <button
              aria-label={`Remove version ${n + 1}`}
              onClick={() => (ownConditions.value = all.toSpliced(n, 1))}
            >
              Remove
            </button>
          </div>
          {excerpts.value.map((excerpt, k) => (
            <div class="row">
              <FileButton
                label={`Version ${n + 1} of excerpt ${k + 1}…`}
                onFiles={(file) => addVersion(n, excerpt, file)}
              />
              <span class={own.clips.has(excerpt.name) ? 'hint' : 'warning'}>
                {own.clips.get(excerpt.name)?.name ?? 'No file yet'}
              </span>
            </div>
          ))}
        </div>
      ))}
      {all.length > 0 && kind === 'rating' && (
        <Checkbox
          label="Rate the filters above too"
          value={draft.value.filters}
          onChange={(filters) => changeDraft({ filters })}
        />
      )}
    </div>
  );
}
