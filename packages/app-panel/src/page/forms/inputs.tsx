import type { FileDiagnostic, JsonSchema } from '@burin/config-files';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { parseNumber } from '../model/measure.js';
import { Check, Checks, Select } from '../ui/choice.js';
import { NumberInput } from '../ui/number-input.js';
import type { FieldProps } from './form-state.js';
import { labelOf, nameOf } from './names.js';

const isNumeric = ({ type }: JsonSchema): boolean => type === 'number' || type === 'integer';

/** Whether one control holds the whole value. */
export function isPlain({ type, items }: JsonSchema): boolean {
  return type !== 'object' && items?.type !== 'object';
}

export function Faults({
  faults,
}: {
  faults: readonly Pick<FileDiagnostic, 'severity' | 'message' | 'remedy'>[];
}): JSX.Element {
  return (
    <>
      {faults.map(({ severity, message, remedy }) => (
        <p key={message} class={`form-fault ${severity}`} role="alert">
          {message} {remedy}
        </p>
      ))}
    </>
  );
}

/** The control for a plain value. What is no number is passed on as text, for the file's own check to refuse. */
export function Input(props: FieldProps): JSX.Element {
  const { form, schema, path } = props;
  const label = labelOf(path);
  const value = form.get(path) ?? schema.default;
  const named = (keys: readonly string[]): [string, string][] => keys.map((key) => [key, nameOf(key)]);
  if (schema.type === 'boolean') {
    return <Check label={label} checked={value === true} onChange={(on) => form.set(path, on)} />;
  }
  if (schema.items?.enum) {
    return (
      <Checks
        label={label}
        values={(value ?? []) as string[]}
        options={named(schema.items.enum)}
        onChange={(keys) => form.set(path, keys)}
      />
    );
  }
  if (!schema.enum) return <TypedInput key={form.generation.value} {...props} />;
  const none = schema.default === undefined ? [[undefined, 'None'] as const] : [];
  return (
    <Select
      label={label}
      value={value as string | undefined}
      options={[...none, ...named(schema.enum)]}
      onChange={(key) => form.set(path, key)}
    />
  );
}

function parse(text: string, schema: JsonSchema): string | number | (string | number)[] | undefined {
  const one = (word: string, of: JsonSchema): string | number =>
    (isNumeric(of) ? parseNumber(word) : undefined) ?? word;
  const { items } = schema;
  // Only a comma with a space after it parts two items, so that 0,5 is refused and not read as 0 and 5.
  if (items) return text.split(/,?\s+|,$/).flatMap((word) => (word === '' ? [] : [one(word, items)]));
  if (text.trim() === '') {
    return schema.type === 'string' && schema.default !== undefined && !schema.pattern ? '' : undefined;
  }
  return one(text, schema);
}

function TypedInput({ form, schema, path }: FieldProps): JSX.Element {
  const value = form.get(path);
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const text = typed ?? (Array.isArray(value) ? value.join(', ') : String(value ?? ''));
  const onText = (next: string): void => {
    setTyped(next);
    form.set(path, parse(next, schema));
  };
  const label = labelOf(path);
  const invalid = form.faultsUnder(path).some(({ severity }) => severity === 'error');
  if (isNumeric(schema)) {
    return (
      <NumberInput
        {...{ label, text, onText, invalid }}
        unit={schema.unit}
        placeholder={String(schema.default ?? '')}
      />
    );
  }
  const common = { 'aria-label': label, 'aria-invalid': invalid, value: text, spellcheck: false };
  if (schema.multiline) {
    const rows = Math.min(12, text.split('\n').length + 1);
    return <textarea {...common} rows={rows} onInput={({ currentTarget }) => onText(currentTarget.value)} />;
  }
  return (
    <input
      {...common}
      class="text-input"
      autocomplete="off"
      onInput={({ currentTarget }) => onText(currentTarget.value)}
    />
  );
}
