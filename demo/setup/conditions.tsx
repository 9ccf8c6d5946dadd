// The fields of each kind of test.
import type { AnyFilterOptions } from 'chebyshev-worklet';
import type {
  AbxSetup,
  Condition,
  AnyFilter,
  RatingSetup,
  ThresholdSetup,
} from 'chebyshev-worklet/listening';
import type { ComponentChildren, JSX } from 'preact';
import { nameFor, typedNames, withFilter } from '../state/names.js';
import { attempt } from '../state/notice.js';
import { applies, complete } from '../state/options.js';
import { setSetup, staircaseOn, VARIED } from '../state/plan.js';
import { Choice } from '../widgets/choice.js';
import { NumberField } from '../widgets/number-field.js';
import { TextField } from '../widgets/simple-fields.js';
import { FilterEditor, labFilter } from './filter-editor.js';

function ConditionEditor(props: {
  prefix?: string;
  condition: Condition<AnyFilter>;
  others: Condition<AnyFilter>[];
  onChange(condition: Condition<AnyFilter>): void;
  children?: ComponentChildren;
}): JSX.Element {
  const { prefix = '', condition, others, onChange, children } = props;
  function rename(name: string): void {
    typedNames.add(name);
    onChange({ ...condition, name: name.trim() ? name : nameFor(condition.filter, others) });
  }
  return (
    <FilterEditor
      title={prefix + condition.name}
      filter={condition.filter}
      onChange={(filter) => onChange(withFilter(condition, filter, others))}
    >
      <TextField label="Name" value={condition.name} onChange={rename} />
      {children}
    </FilterEditor>
  );
}

export function AbxFields({ setup }: { setup: Required<AbxSetup<AnyFilter>> }): JSX.Element {
  return (
    <>
      <p class="hint">X is secretly A or B, and you say which.</p>
      {(['a', 'b'] as const).map((side) => (
        <ConditionEditor
          prefix={`${side.toUpperCase()}: `}
          condition={setup[side]}
          others={[setup[side === 'a' ? 'b' : 'a']]}
          onChange={(condition) => setSetup({ ...setup, [side]: condition })}
        />
      ))}
      <NumberField
        label="Trials"
        slider={{ min: 5, max: 50, step: 1 }}
        value={setup.trials}
        onChange={(trials) => setSetup({ ...setup, trials })}
      />
    </>
  );
}

export function RatingFields({ setup }: { setup: Required<RatingSetup<AnyFilter>> }): JSX.Element {
  const { conditions } = setup;
  const change = (next: Condition<AnyFilter>[]): void => setSetup({ ...setup, conditions: next });
  function add(): void {
    const filter = labFilter();
    change([...conditions, { name: nameFor(filter, conditions), filter }]);
  }
  return (
    <>
      <p class="hint">
        You score each against the reference. A hidden copy of the reference and two low-passed
        anchors are mixed in.
      </p>
      <FilterEditor
        title="Reference"
        filter={setup.reference}
        onChange={(reference) => setSetup({ ...setup, reference })}
      />
      {conditions.map((condition, n) => (
        <ConditionEditor
          condition={condition}
          others={conditions.toSpliced(n, 1)}
          onChange={(next) => change(conditions.with(n, next))}
        >
          <button
            disabled={conditions.length < 2}
            onClick={() => change(conditions.toSpliced(n, 1))}
          >
            Remove this condition
          </button>
        </ConditionEditor>
      ))}
      <button disabled={conditions.length >= 9} onClick={() => attempt(add)}>
        Add a condition
      </button>
      <NumberField
        label="Rounds"
        slider={{ min: 1, max: 20, step: 1 }}
        value={setup.rounds}
        onChange={(rounds) => setSetup({ ...setup, rounds })}
      />
    </>
  );
}

export function ThresholdFields({
  setup,
}: {
  setup: Required<ThresholdSetup<AnyFilter>>;
}): JSX.Element {
  const filter = complete(setup.filter as AnyFilterOptions);
  const usable = (Object.keys(VARIED) as (keyof typeof VARIED)[]).filter((name) =>
    applies(name, filter),
  );
  return (
    <>
      <p class="hint">
        You pick the odd one of three. It gets harder while you are right, for about 40 trials.
      </p>
      <FilterEditor
        title="Reference"
        filter={setup.reference}
        onChange={(reference) => setSetup({ ...setup, reference })}
      />
      <FilterEditor
        title="The odd one, at first"
        filter={filter}
        varied={setup.option}
        onChange={(next) => next && setSetup({ ...setup, filter: next as AnyFilterOptions })}
      />
      <Choice
        label="Vary"
        choices={Object.fromEntries(usable.map((name) => [name, VARIED[name].name]))}
        value={setup.option}
        onChange={(option) => setSetup(staircaseOn(filter, option))}
      />
      {(['easiest', 'hardest'] as const).map((end) => (
        <NumberField
          label={end === 'easiest' ? 'Easiest' : 'Hardest'}
          unit={VARIED[setup.option].unit}
          value={setup[end]}
          onChange={(value) => setSetup({ ...setup, [end]: value })}
        />
      ))}
    </>
  );
}
