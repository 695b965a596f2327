import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { setupJsonSchema, toolingJsonSchema } from '../src/index.js';

function* keysOf(schema) {
  for (const [key, child] of Object.entries(schema.properties ?? {})) {
    yield [key, child];
    yield* keysOf(child);
  }
  for (const inner of [schema.additionalProperties, schema.items]) if (inner) yield* keysOf(inner);
}

describe.each([
  ['setup', setupJsonSchema()],
  ['tooling', toolingJsonSchema()],
])('the schema of a %s file', (name, schema) => {
  it('gives each key a type and a description', () => {
    expect([...keysOf(schema)].filter(([, { type, description }]) => !type || !description)).toEqual([]);
  });

  it('has no key that the manual lacks', () => {
    const manual = readFileSync(new URL(`../../../docs/${name}-file.md`, import.meta.url), 'utf8');
    const missing = [...keysOf(schema)].filter(([key]) => !new RegExp(`[\`[.]${key}[\`\\].]`).test(manual));
    expect(missing.map(([key]) => key)).toEqual([]);
  });
});

it('has the units and defaults of the setup at hand', () => {
  const { x, a } = setupJsonSchema({ units: 'in' }).properties.axes.properties;
  expect(x.properties.max_feedrate).toMatchObject({ unit: 'in/min', default: 240 });
  expect(a.properties.max_feedrate.unit).toBe('deg/min');
});
