import type { Axis, Point } from '@burin/interpreter';
import type { JSX } from 'preact';
import { useApp } from '../model/app.js';
import { type Measure, parseNumber } from '../model/measure.js';
import { isMistyped, NumberInput } from '../ui/number-input.js';

export type AxisTexts = Partial<Record<Axis, string>>;

/** The axes that were filled in, in millimetres. Nothing where none was, or any is not a number. */
export function positionOf(texts: AxisTexts, measure: Measure): Partial<Point> | undefined {
  const entries = Object.entries(texts) as [Axis, string][];
  const position = entries.flatMap(([axis, text]) => {
    const value = parseNumber(text);
    return value === undefined ? [] : [[axis, value * measure.scale(axis)] as const];
  });
  return position.length === 0 || entries.some(([, text]) => isMistyped(text))
    ? undefined
    : Object.fromEntries(position);
}

interface AxisInputsProps {
  readonly texts: AxisTexts;
  readonly onChange: (texts: AxisTexts) => void;
  readonly placeholder: (axis: Axis) => string;
}

export function AxisInputs({ texts, onChange, placeholder }: AxisInputsProps): JSX.Element {
  const app = useApp();
  const measure = app.measure.value;
  return (
    <>
      {app.status.value.axes.map((axis) => (
        <NumberInput
          key={axis}
          label={measure.letter(axis)}
          prefix={measure.letter(axis)}
          unit={measure.unit(axis)}
          placeholder={placeholder(axis)}
          text={texts[axis] ?? ''}
          onText={(text) => onChange({ ...texts, [axis]: text })}
        />
      ))}
    </>
  );
}
