import './choice.css';
import type { ComponentChildren, JSX } from 'preact';

export type Options<Value> = readonly (readonly [value: Value, name: string])[];

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: Options<Value>;
  readonly onChange: (value: Value) => unknown;
}

/** One of a few, all in view. These are buttons and not radios, which would take the arrow keys from jogging. */
export function Segments<Value>({ label, value, options, onChange }: ChoiceProps<Value>): JSX.Element {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map(([option, name]) => (
        <button key={name} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}

/** One of many. It shows `value` and nothing else, so a choice that the machine refuses springs back. */
export function Select<Value>({ label, value, options, onChange }: ChoiceProps<Value>): JSX.Element {
  const shown = String(options.findIndex(([option]) => option === value));
  const choose = (select: HTMLSelectElement): void => {
    const [option] = options[Number(select.value)];
    select.value = shown;
    onChange(option);
  };
  return (
    <select aria-label={label} value={shown} onChange={({ currentTarget }) => choose(currentTarget)}>
      {options.map(([, name], index) => (
        <option key={index} value={index}>
          {name}
        </option>
      ))}
    </select>
  );
}

interface CheckProps {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => unknown;
  readonly label?: string;
  readonly children?: ComponentChildren;
}

/** Like `Select`, it changes only when `checked` does. */
export function Check({ checked, onChange, label, children }: CheckProps): JSX.Element {
  const toggle = (box: HTMLInputElement): void => {
    box.checked = checked;
    onChange(!checked);
  };
  return (
    <label class="check">
      <input type="checkbox" aria-label={label} checked={checked} onChange={(event) => toggle(event.currentTarget)} />
      {children}
    </label>
  );
}

interface ChecksProps<Value> extends Pick<ChoiceProps<Value>, 'label' | 'options'> {
  readonly values: readonly Value[];
  readonly onChange: (values: Value[]) => unknown;
}

/** Any number of a few. */
export function Checks<Value>({ label, values, options, onChange }: ChecksProps<Value>): JSX.Element {
  const all = options.map(([option]) => option);
  return (
    <fieldset class="checks" aria-label={label}>
      {options.map(([option, name]) => (
        <Check
          key={name}
          checked={values.includes(option)}
          onChange={(checked) => onChange(all.filter((other) => (other === option ? checked : values.includes(other))))}
        >
          {name}
        </Check>
      ))}
    </fieldset>
  );
}
