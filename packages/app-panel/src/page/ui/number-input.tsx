import type { JSX } from 'preact';
import { parseNumber } from '../model/measure.js';

interface NumberInputProps {
  readonly label: string;
  readonly text: string;
  readonly onText: (text: string) => void;
  readonly prefix?: string;
  readonly unit?: string | undefined;
  readonly placeholder?: string | undefined;
  readonly invalid?: boolean;
}

export function isMistyped(text: string): boolean {
  return text.trim() !== '' && parseNumber(text) === undefined;
}

/** It is a text field, since a number field changes under the wheel and its touch keyboard may lack a minus. */
export function NumberInput({
  label,
  text,
  onText,
  prefix,
  unit,
  placeholder,
  invalid,
}: NumberInputProps): JSX.Element {
  return (
    <label class="number-input">
      {prefix && <b>{prefix}</b>}
      <input
        aria-label={label}
        aria-invalid={invalid || isMistyped(text)}
        value={text}
        placeholder={placeholder}
        autocomplete="off"
        spellcheck={false}
        onInput={({ currentTarget }) => onText(currentTarget.value)}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      {unit && <span>{unit}</span>}
    </label>
  );
}
