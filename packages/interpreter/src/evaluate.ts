import { type Diagnostic, locate, parseExpression } from '@burin/gcode-parser';
import { Control } from './control.js';
import { findingOf } from './fault.js';
import { Compiler } from './macros/compiler.js';
import { functionTable } from './macros/functions.js';
import { toSettledNumber } from './macros/real.js';
import { Variables } from './macros/variables.js';
import type { InterpreterOptions } from './options.js';

/** What system variables and functions see in an expression that stands alone. */
export interface EvaluateOptions
  extends Pick<InterpreterOptions, 'machine' | 'work' | 'position' | 'limits' | 'extensions'> {
  /** What a diagnostic gives as its file. `formula` by default. */
  readonly name?: string | undefined;
}

/** A value, or why there is none. */
export type Evaluation =
  | { readonly value: number | boolean | string; readonly diagnostic?: undefined }
  | { readonly value?: undefined; readonly diagnostic: Diagnostic };

/** Works out one expression, such as the tool length formula `#Machine.Z + 50`. Lengths are in the machine's unit. */
export function evaluate(expression: string, options: EvaluateOptions = {}): Evaluation {
  const { name: file = 'formula' } = options;
  const control = new Control(options);
  const node = parseExpression(expression, { ...control.limits, name: file });
  if (node.kind === 'invalid') return { diagnostic: node.diagnostic };
  const compiler = new Compiler(new Variables(control.limits), functionTable(options.extensions), '');
  try {
    const value = compiler.compile(node).run(control);
    return { value: typeof value === 'object' ? toSettledNumber(value) : value };
  } catch (thrown) {
    const { code, message, remedy, at } = findingOf(thrown);
    const { start, end } = typeof at === 'object' ? at : node;
    const place = locate({ number: 1, text: expression }, start);
    return { diagnostic: { severity: 'error', code, file, ...place, length: end - start, message, remedy } };
  }
}
