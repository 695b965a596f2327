import { describe, expect, it } from 'vitest';
import { defaultTooling, defaultUserFile, formatUserFile, parseTooling, parseUserFile } from '../src/index.js';

describe('a tooling file', () => {
  it('has tools with their defaults, and the contents of the changer', () => {
    expect(parseTooling('units = "in"\n[tools.07]\noffset.z = 1.5\n[changer]\n2 = 7').value).toEqual({
      version: 1,
      units: 'in',
      tools: { 7: { description: '', diameter: 0, offset: { x: 0, y: 0, z: 1.5 } } },
      changer: { 2: 7 },
    });
    expect(parseTooling('').value).toEqual(defaultTooling());
  });

  it.each([
    ['[tools.101]', 'error', 'unknown-key'],
    ['[tools.1]\ndiameter = -1', 'error', 'bad-value'],
    ['[tools.1]\n[changer]\n1 = 1\n2 = 1', 'error', 'tool-in-two-places'],
    ['[changer]\n1 = 9', 'warning', 'tool-without-entry'],
    ['[axes.x]', 'error', 'wrong-kind-of-file'],
  ])('%j draws the %s %s on its last line', (text, severity, code) => {
    expect(parseTooling(text).diagnostics).toMatchObject([{ severity, code, line: text.split('\n').length }]);
  });
});

describe('the user file', () => {
  it('reads back exactly as it was written', () => {
    const position = { x: 0.1 + 0.2, y: -1e-9, z: 123456, a: 0 };
    const work = {
      program_zero: position,
      zero_source: 'G55',
      operator_zero: position,
      last_fixture: undefined,
      tool: 3,
      tool_offset_mode: 'G43',
      tool_offset_tool: 3,
      tool_offset: position,
    };
    const run = { file: 'C:\\jobs\\"a".nc', sha256: 'ab', line: 12, block: 40, replay: '{"a":[1]}\n' };
    const memory = {
      work,
      machine_zero_known: true,
      zero_set_by_hand: true,
      chuck: 'open',
      tool_change: { from: 1, to: 3 },
      run,
    };
    const user = { version: 1, last_setup: '/a.stp', recent_files: ['é.nc'], machines: { '/a.b/c.stp': memory } };
    expect(parseUserFile(formatUserFile(user))).toEqual({ value: user, diagnostics: [] });
  });

  it('remembers nothing when it is empty', () => {
    expect(parseUserFile('').value).toEqual(defaultUserFile());
  });
});
