import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { attempt } from '../state/notice.js';
import { useAttempt } from './use-attempt.js';

interface Props<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

export function Checkbox({ label, value, onChange }: Props<boolean>): JSX.Element {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={value}
        onChange={({ currentTarget }) => {
          if (!attempt(() => onChange(currentTarget.checked))) currentTarget.checked = value;
        }}
      />
      {label}
    </label>
  );
}

/** `onChange` may throw, to refuse the text. */
export function TextField(
  props: Props<string> & { placeholder?: string; longest?: number },
): JSX.Element {
  const { label, value, placeholder, onChange } = props;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const [refused, attempt] = useAttempt(value);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        maxLength={props.longest ?? 200}
        placeholder={placeholder}
        value={draft ?? value}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        aria-invalid={refused}
        onChange={({ currentTarget }) =>
          attempt(() => onChange(currentTarget.value)) && setDraft(undefined)
        }
      />
    </div>
  );
}

export function TextArea({
  label,
  value,
  placeholder,
  rows,
  onChange,
}: Props<string> & { placeholder?: string; rows: number }): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <textarea
        {...{ id, rows, value, placeholder }}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </div>
  );
}

/** Takes files that the visitor has chosen or dropped. There is at least one. */
export type OnFiles = (...files: File[]) => unknown;

export function FileButton(props: {
  label: string;
  many?: boolean;
  /** Takes all that is in a folder. */
  folder?: boolean;
  onFiles: OnFiles;
}): JSX.Element {
  return (
    <label class="button">
      {props.label}
      <input
        type="file"
        class="unseen"
        multiple={props.many}
        ref={(input) => void (input && (input.webkitdirectory = !!props.folder))}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // Emptied, so that the same file can be chosen again.
          currentTarget.value = '';
          if (files.length) props.onFiles(...files);
        }}
      />
    </label>
  );
}
