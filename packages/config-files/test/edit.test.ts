import fc from 'fast-check';
import { parse } from 'smol-toml';
import { describe, expect, it } from 'vitest';
import { editToml } from '../src/index.js';

const TEXT = `# The shop's mill
units = "mm"

[axes.x]   # the long one
backlash = 0.05   # measured in May
home.end = "low"
# length = 300

# Outputs
[m_codes.M03]
outputs = { 1 = "on" }
list = [
  1, # first
  2,
]

[[points]]
x = 1

[[points]]
x = 2
`;

const edit = (path, value, text = TEXT) => editToml(text, [{ path, value }]);

describe('editToml', () => {
  it('changes a value and nothing else', () => {
    expect(edit(['axes', 'x', 'backlash'], 0.1)).toBe(TEXT.replace('0.05', '0.1'));
  });

  it('returns the very text when nothing changes', () => {
    expect(edit(['a'], 1, 'a = 1.0\r\nb = 2\n\x1a')).toBe('a = 1.0\r\nb = 2\n\x1a');
  });

  it('adds a key after the last one of its table', () => {
    expect(edit(['axes', 'x', 'length'], 250)).toBe(TEXT.replace('"low"\n', '"low"\nlength = 250\n'));
    expect(edit(['version'], 1)).toBe(TEXT.replace('"mm"\n', '"mm"\nversion = 1\n'));
  });

  it('adds a table after its relatives, and leaves each comment with its table', () => {
    expect(edit(['axes', 'y'], { length: 9 })).toBe(TEXT.replace('# Outputs', '[axes.y]\nlength = 9\n\n# Outputs'));
  });

  it('finds a code however it is written, and edits within an inline table', () => {
    expect(edit(['m_codes', 'M3', 'outputs', 2], 'off')).toBe(TEXT.replace('"on" }', '"on", 2 = "off" }'));
  });

  it('writes a new tool as a person would', () => {
    const text = edit(['tools', 7], { diameter: 6, offset: { x: 1, z: 25 } }, '');
    expect(text).toBe('[tools.7]\ndiameter = 6\noffset = { x = 1, z = 25 }\n');
  });

  it('adds to and removes from an array of tables', () => {
    expect(edit(['points', 2], { x: 3 })).toBe(`${TEXT}\n[[points]]\nx = 3\n`);
    expect(edit(['points', 0], undefined)).toBe(TEXT.replace('[[points]]\nx = 1\n\n', ''));
  });

  it('keeps the comments on lines of their own when a table goes', () => {
    expect(edit(['axes'], undefined)).toContain('"mm"\n\n# length = 300\n\n# Outputs');
  });

  it('keeps a macro on its lines', () => {
    expect(edit(['macro'], 'G0 X1\nM5\n', '')).toBe("macro = '''\nG0 X1\nM5\n'''\n");
  });

  it('keeps the byte order mark and line ends of a Windows file', () => {
    expect(edit(['a', 'c'], 2, '\ufeff[a]\r\nb = 1')).toBe('\ufeff[a]\r\nb = 1\r\nc = 2\r\n');
  });

  it('refuses a path with no place, a value with no form and a text that is not TOML', () => {
    expect(() => edit(['units', 'x'], 1)).toThrow(RangeError);
    expect(() => edit(['points', 5, 'x'], 1)).toThrow(RangeError);
    expect(() => edit(['__proto__', 'x'], 1)).toThrow(RangeError);
    expect(() => edit(['units'], null)).toThrow(TypeError);
    expect(() => edit(['a'], 1, 'a = ')).toThrow(SyntaxError);
  });

  it('reads back as the same edits made to the values', () => {
    const key = fc.constantFrom('axes', 'x', 'home', 'end', 'points', 'm_codes', 'M3', 'outputs', 'list', '1', 'a b');
    const text = fc.string({ unit: fc.constantFrom('a', "'", '"', '\n', '\r', '\\', '#', 'é', '\0', ']') });
    const scalar = fc.oneof(fc.boolean(), fc.double({ noNaN: true, min: 1e-30, max: 1e30 }), text);
    const table = fc.dictionary(key, fc.oneof(scalar, fc.dictionary(key, scalar, { maxKeys: 2 })), { maxKeys: 3 });
    const value = fc.oneof(fc.constant(undefined), scalar, table, fc.array(fc.oneof(table, scalar), { maxLength: 3 }));
    const steps = fc.array(
      fc.record({ picks: fc.array(fc.tuple(fc.nat(), key), { minLength: 1, maxLength: 4 }), value }),
    );
    const read = (toml) => withoutEmpties(parse(toml.replaceAll('M03', 'M3')));
    const property = fc.property(steps, (edits) => {
      let toml = TEXT;
      for (const { picks, value } of edits) {
        const model = parse(toml.replaceAll('M03', 'M3'));
        const path = applyToModel(model, picks, value);
        toml = edit(path, value, toml);
        expect(read(toml)).toEqual(withoutEmpties(model));
      }
      expect(toml).toContain("# The shop's mill");
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

/** Walks down the model, mostly by keys that exist, makes the edit there and gives its path. */
function applyToModel(model, picks, value) {
  const path = [];
  let parent = model;
  for (const [at, [choice, fresh]] of picks.entries()) {
    const keys = Array.isArray(parent) ? [...parent.keys(), parent.length] : [...Object.keys(parent), fresh];
    const key = keys[choice % keys.length];
    path.push(key);
    if (at < picks.length - 1 && value !== undefined) parent[key] ??= {};
    if (at < picks.length - 1 && typeof parent[key] === 'object') parent = parent[key];
    else break;
  }
  const key = path.at(-1);
  if (value !== undefined) parent[key] = value;
  else if (Array.isArray(parent)) parent.splice(key, 1);
  else delete parent[key];
  return path;
}

/** A table that exists only through its keys goes with the last of them. */
function withoutEmpties(value) {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(withoutEmpties);
  const entries = Object.entries(value).map(([key, entry]) => [key, withoutEmpties(entry)]);
  return Object.fromEntries(entries.filter(([, entry]) => typeof entry !== 'object' || Object.keys(entry).length > 0));
}
