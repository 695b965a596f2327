import {
  choice,
  type Field,
  flag,
  integer,
  list,
  oneOf,
  optional,
  or,
  pattern,
  seconds,
  section,
} from '../../fields.js';
import type { DisplaySettings, FileSettings, SecuritySettings, WarningSettings } from '../types.js';
import type { Variant } from './variant.js';

export function displaySchema({ machine }: Variant): Field<DisplaySettings> {
  const viewport = oneOf('A viewport.', ['xy', 'xz', 'yz', '3d', '3d-rotary', 'z']);
  return section<DisplaySettings>("The operator's screen.", {
    viewports: or(list('The viewports to show.', viewport), machine === 'lathe' ? ['xz'] : ['xy', '3d', 'z']),
    line_numbers: flag('Numbers the lines of the listing.', true),
    update_period: or(seconds('The time between two updates of the readouts.', { min: 0.02, max: 2 }), 0.05),
    simulate_offline: flag('Runs offline at true speed, and not as fast as possible.', true),
  });
}

export function warningsSchema(): Field<WarningSettings> {
  return section<WarningSettings>('Which actions ask first.', {
    output_on: flag('Switching an output on by hand.', true),
    program_zero: flag('Zeroing or setting the program coordinates.', true),
    machine_zero: flag('Zeroing or clearing the machine coordinates.', true),
    start: flag('Starting a program that has warnings.', true),
  });
}

export function filesSchema(): Field<FileSettings> {
  return section<FileSettings>('Opening and saving programs.', {
    extension: or(pattern('The extension of programs.', /^\w{1,16}$/, 'an extension with no dot, such as "nc"'), 'fgc'),
    filter: choice('Offers all files, or only those with that extension.', ['all', 'gcode']),
    recent_length: or(integer('How many recent programs are listed.', { min: 0, max: 100 }), 8),
  });
}

/** The salt and the key, in hexadecimal. */
export const PASSWORD_HASH = /^scrypt:([0-9a-f]{32}):([0-9a-f]{64})$/;

export function securitySchema(): Field<SecuritySettings> {
  const feature = oneOf('A feature.', ['setup', 'tooling', 'editor', 'mdi', 'jump', 'override', 'zero', 'outputs']);
  return section<SecuritySettings>("Password protection of the operator's screen.", {
    password_hash: optional(
      pattern(
        'A salted hash of the password. Without it nothing is protected.',
        PASSWORD_HASH,
        "a hash as the operator's screen stores it, never the password itself",
      ),
    ),
    protect: or(list('What needs the password.', feature), ['setup', 'tooling']),
  });
}
