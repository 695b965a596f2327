import type { Problem } from '../../diagnostic.js';
import { formatPath, type RawTable, valueAt } from '../../toml/values.js';
import type { AxisSettings, Setup } from '../types.js';
import { problem, warning } from './problems.js';

function* checkAxis(name: string, axis: AxisSettings, raw: RawTable): Generator<Problem> {
  const at = (key: keyof AxisSettings): string[] => ['axes', name, key];
  if (axis.ramping_rate !== undefined && axis.acceleration !== undefined) {
    yield problem('conflicting-keys', at('acceleration'), 'says what ramping_rate says', 'Keep one of the two.');
  }
  if (axis.start_stop_feedrate > axis.max_feedrate) {
    const claim = `is above max_feedrate, which is ${axis.max_feedrate}`;
    yield problem('conflicting-keys', at('start_stop_feedrate'), claim, 'Lower it.');
  }
  if (axis.type === 'rotary' && valueAt(raw, at('screw_thread')) !== undefined) {
    const remedy = 'Set type = "linear", or give the reduction as gear_ratio.';
    yield warning('unused-setting', at('screw_thread'), 'has no effect on a rotary axis', remedy);
  }
}

export function* checkAxes(setup: Setup, raw: RawTable): Generator<Problem> {
  const users = new Map<number, string>();
  for (const [name, axis] of Object.entries(setup.axes)) {
    yield* checkAxis(name, axis, raw);
    for (const key of ['motor_line', 'second_motor_line'] as const) {
      const line = axis[key];
      if (line === undefined) continue;
      const path = ['axes', name, key];
      const other = users.get(line);
      if (other) {
        yield problem('motor-line-used-twice', path, `is ${line}, and so is ${other}`, 'Give each motor a line.');
      }
      users.set(line, formatPath(path));
    }
  }
}
