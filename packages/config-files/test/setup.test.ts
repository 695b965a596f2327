import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  accelerationOf,
  defaultSetup,
  editToml,
  PRESETS,
  parseSetup,
  parseTooling,
  stepsPerUnit,
} from '../src/index.js';

function setupOf(text) {
  const { value, diagnostics } = parseSetup(text);
  expect(diagnostics).toEqual([]);
  return value;
}

function only(text) {
  const { diagnostics } = parseSetup(text, 'mill.stp');
  expect(diagnostics).toHaveLength(1);
  return diagnostics[0];
}

describe('defaults', () => {
  it('make an empty file the built-in four-axis metric mill', () => {
    const setup = setupOf('');
    expect(setup).toEqual(defaultSetup());
    expect(setup.units).toBe('mm');
    expect(Object.values(setup.axes).map(stepsPerUnit)).toEqual([320, 320, 320, 40]);
  });

  it('give a machine the axes that it names, and a lathe X and Z', () => {
    expect(Object.keys(setupOf('[axes.x]\n[axes.y]').axes)).toEqual(['x', 'y']);
    expect(Object.keys(setupOf('machine.type = "lathe"').axes)).toEqual(['x', 'z']);
  });

  it('follow the unit, except on a rotary axis', () => {
    const { axes, gcode } = setupOf('units = "in"');
    expect([axes.x.max_feedrate, axes.a.max_feedrate, gcode.peck_clearance]).toEqual([240, 10800, 0.01]);
    expect(setupOf('units = "in"\naxes.a.type = "linear"').axes.a.max_feedrate).toBe(240);
  });

  it('take the chuck line from M60, and end a program with M51 where there is one', () => {
    const codes = '[m_codes]\nM60.outputs.4 = "off"\nM61.outputs.4 = "on"\nM51.outputs.1 = "off"';
    const setup = setupOf(`tool_changer.enabled = true\n${codes}`);
    expect(setup.tool_changer).toMatchObject({ chuck_output: 4, chuck_open: 'off' });
    expect(setup.machine.stop).toEqual(['M51']);
  });

  it('are not shared between two setups', () => {
    defaultSetup().motion.jog_distances.push(99);
    expect(defaultSetup().motion.jog_distances).not.toContain(99);
  });
});

describe('the drive train', () => {
  it('turns a ramp in full steps into an acceleration', () => {
    const { x } = setupOf('[axes.x]\nstep_mode = 4\ngear_ratio = 2\nscrew_thread = 0.5\nramping_rate = 3000').axes;
    expect([stepsPerUnit(x), accelerationOf(x)]).toEqual([800, 15]);
  });
});

describe('a fault in one key', () => {
  it('has its file, line, column, key and a likely spelling', () => {
    expect(only('version = 1\n\n[axes.x]\n  max_fedrate = 100\n')).toEqual({
      severity: 'error',
      code: 'unknown-key',
      file: 'mill.stp',
      line: 4,
      column: 3,
      length: 11,
      path: ['axes', 'x', 'max_fedrate'],
      message: 'Unknown key axes.x.max_fedrate.',
      remedy: 'Did you mean max_feedrate?',
    });
  });

  it.each([
    ['[machine]\nunits = "in"', 2, 'unknown-key', /at the top/],
    ['[axis.x]', 1, 'unknown-key', /Did you mean axes/],
    ['[axes.w]', 1, 'unknown-key', /called a/],
    ['[inputs.17]', 1, 'unknown-key', /1 to 16/],
    ['[m_codes.spindle]', 1, 'unknown-key', /an M-code/],
    ['[[points]]\n[[points]]\nq = 1', 3, 'unknown-key', /points\[2\]\.q/],
    ['units = "inch"', 1, 'bad-value', /Did you mean "in"/],
    ['[axes.x]\nmax_feedrate = "100"', 2, 'bad-value', /Leave out the quotes/],
    ['[axes.x]\nmax_feedrate = 0', 2, 'bad-value', /above 0/],
    ['[axes.x]\nmax_feedrate = inf', 2, 'bad-value', /a number/],
    ['[axes.x]\nbacklash = nan', 2, 'bad-value', /a number/],
    ['[axes.x]\ntype = "rotary"', 2, 'bad-value', /"linear"/],
    ['[interlocks]\nnever = {}', 1, 'bad-value', /two brackets/],
    ['security.password_hash = "secret"', 1, 'bad-value', /never the password/],
    ['version = 0', 1, 'bad-value', /above 0/],
    ['[m_codes.M3]\n[m_codes.M03]', 1, 'duplicate-key', /M03/],
    ['units = "mm"\nunits = "in"', 2, 'duplicate-key', /twice/],
    ['[axes.x]\nbacklash = 0,05', 2, 'toml-syntax', /decimal point/],
    ['[axes.x]\nbacklash = .05', 2, 'toml-syntax', /0\.5/],
    ['[axes.x]\nlength = 300 mm', 2, 'toml-syntax', /number alone/],
    ['units = mm', 1, 'toml-syntax', /quotes/],
    ['units = “mm”', 1, 'toml-syntax', /straight quotes/],
    ['board.port = "C:\\parts"', 1, 'toml-syntax', /single quotes/],
  ])('%j is refused on line %i', (text, line, code, words) => {
    const diagnostic = only(text);
    expect(diagnostic).toMatchObject({ severity: 'error', line, code });
    expect(`${diagnostic.message} ${diagnostic.remedy}`).toMatch(words);
    expect(parseSetup(text).value).toBeUndefined();
  });

  it('does not hide the others', () => {
    const { diagnostics } = parseSetup('[axes.y]\nlenght = 1\n[axes.x]\nbacklash = -1\n[board]\nbaud = 9600');
    expect(diagnostics.map(({ line }) => line)).toEqual([2, 4, 6]);
  });
});

describe('the setup as a whole', () => {
  const lines = '[outputs.1]\n[outputs.2]\n';
  it.each([
    ['pin-used-twice', '[outputs.1]\npin = "PA1"\n[motor_lines.1]\nstep_pin = "pa1"'],
    ['motor-line-used-twice', '[axes.x]\n[axes.y]\nmotor_line = 1'],
    ['conflicting-keys', '[axes.x]\nacceleration = 1\nramping_rate = 1'],
    ['conflicting-keys', '[axes.x]\nmax_feedrate = 10\nstart_stop_feedrate = 11'],
    ['conflicting-keys', '[inputs.1]\nfunction = "home"\nlocation = "z-"'],
    ['conflicting-keys', '[m_codes.M70]\nmacro = "M5"\ndelay_after = 1'],
    ['conflicting-keys', '[analog_spindle]\nenabled = true\nmax_volts = 12'],
    ['conflicting-keys', 'inputs.1.function = "probe"\n[tool_length_sensing]\nenabled = true\ninput = 1\nz_limit = 5'],
    ['unknown-line', `${lines}[[interlocks]]\nnever = { 1 = "on", 3 = "on" }`],
    ['unknown-line', '[tool_length_sensing]\nenabled = true\ninput = 2\nz_limit = -5'],
    ['unknown-axis', '[axes.x]\n[inputs.1]\nfunction = "limit"\nlocation = "y-"'],
    ['missing-key', '[inputs.1]\nfunction = "limit"'],
    ['bad-interlock', `${lines}[[interlocks]]\nnever = { 1 = "off", 2 = "off" }`],
    ['bad-interlock', '[[interlocks]]\nnever = { 1 = "on", 2 = "on" }\n[m_codes.M3]\noutputs = { 1 = "on", 2 = "on" }'],
    ['reserved-m-code', '[m_codes.M30]'],
    ['undefined-m-code', '[automatic_m_codes]\nmode = "on-errors"\non_error = "M51"'],
    ['undefined-m-code', '[m_codes.M60]\n[tool_changer]\nenabled = true'],
  ])('has a %s in %j', (code, text) => {
    expect(only(text)).toMatchObject({ severity: 'error', code });
  });

  it('lets motors share an enable pin', () => {
    expect(setupOf('motor_lines = { 1.enable_pin = "PA1", 2.enable_pin = "PA1" }').motor_lines[2].enable_pin).toBe(
      'PA1',
    );
  });

  it('warns of settings that do nothing, and still gives the setup', () => {
    const { value, diagnostics } = parseSetup('[analog_spindle]\nmax_speed = 9000');
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'unused-setting', line: 1 }]);
    expect(value.analog_spindle.max_speed).toBe(9000);
  });
});

describe('a file of another kind', () => {
  it.each([
    ['ISO-10303-21;\nHEADER;', 'step-cad-file'],
    [`ISO-10303-21;\n${'#1=POINT();\n'.repeat(100_000)}`, 'step-cad-file'],
    ['[FlashCut CNC Setup]\nVersion=2.1', 'foreign-file'],
    [new Uint8Array([1, 2, 0, 200, 7, 0, 0, 9]), 'foreign-file'],
    ['[tools.1]\ndiameter = 6', 'wrong-kind-of-file'],
    ['version = 2\nshiny = true', 'newer-version'],
    ['# padding\n'.repeat(200_000), 'file-too-large'],
  ])('is named as such (%#)', (input, code) => {
    expect(only(input).code).toBe(code);
  });

  it('is not suspected because a comment or a name mentions FlashCut', () => {
    expect(only('# From FlashCut\nmachine.name = "FlashCut mill"\nnuts = 1').code).toBe('unknown-key');
  });
});

describe('a file as Windows saves it', () => {
  const text = "[machine]\nname = 'Fräse – 5 €'\n[m_codes.M70]\nmacro = '''\nG0 X1\n'''\n";
  const crlf = text.replaceAll('\n', '\r\n');
  it.each([
    ['CRLF with a mark', Buffer.from(`\ufeff${crlf}`)],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE', Buffer.from(`\ufeff${crlf}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${crlf}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(crlf.replace('–', '\x96').replace('€', '\x80'), 'latin1')],
    ['a final Ctrl-Z and padding', Buffer.from(`${crlf}\x1a\0\0`)],
  ])('reads the same: %s', (_, bytes) => {
    expect(setupOf(bytes)).toEqual(setupOf(text));
  });
});

describe.each(PRESETS)('the $name preset', ({ text, tooling }) => {
  it('is free of faults, and homes each axis', () => {
    const { axes, inputs } = setupOf(text);
    const homed = Object.values(inputs).flatMap((input) => (input.function === 'home-limit' ? input.location[0] : []));
    expect(homed).toEqual(Object.keys(axes));
    expect(parseTooling(tooling).diagnostics).toEqual([]);
  });
});

it("lets the mill preset's changer and sensor be switched on", () => {
  const edits = ['tool_changer', 'tool_length_sensing'].map((name) => ({ path: [name, 'enabled'], value: true }));
  expect(setupOf(editToml(PRESETS[0].text, edits)).tool_changer.chuck_output).toBe(4);
});

it('gives a setup or an error for any damage, and never throws', () => {
  const [{ text }] = PRESETS;
  const junk = fc.oneof(fc.string(), fc.constantFrom('[', ']]', '\n', '=', '.', '"', '{', 'constructor', '1979-05-27'));
  const property = fc.property(fc.nat(text.length), fc.nat(30), junk, (at, length, insert) => {
    const { value, diagnostics } = parseSetup(text.slice(0, at) + insert + text.slice(at + length));
    expect(value === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
