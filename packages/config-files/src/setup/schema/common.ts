import { type Field, optional, or, pattern, type Range, text } from '../../fields.js';

export const DIRECTIONS = ['positive', 'negative'] as const;

/** Input lines and output lines. */
export const LINES: Range = { min: 1, max: 16 };
export const MOTOR_LINES: Range = { min: 1, max: 8 };

export function pin(description: string): Field<string | undefined> {
  return optional(
    pattern(description, /^[A-Za-z][\w/]*$/, 'a pin as the firmware names it, such as "PF0" or "gpio11"'),
  );
}

export function mCode(description: string): Field<string> {
  return pattern(description, /^[Mm]\d{1,4}(\.\d)?$/, 'an M-code, such as "M51"');
}

export function label(description: string): Field<string> {
  return or(text(description), '');
}
