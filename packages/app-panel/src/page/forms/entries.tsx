import type { JsonSchema } from '@burin/config-files';
import { Plus, Trash } from 'lucide';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../ui/button.js';
import { Select } from '../ui/choice.js';
import { childOf, type FieldProps, type FormValue } from './form-state.js';
import { Faults, Input, isPlain } from './inputs.js';
import { labelOf, nameOf } from './names.js';

const MOST_COLUMNS = 7;

interface Column {
  /** Within an entry. */
  readonly keys: readonly string[];
  readonly schema: JsonSchema;
}

function entrySchema({ items, additionalProperties }: JsonSchema): JsonSchema {
  return items ?? (additionalProperties || {});
}

export function entriesOf(props: FieldProps): FieldProps[] {
  const value = props.form.get(props.path) ?? {};
  const keys = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  return keys.map((key) => childOf(props, key, entrySchema(props.schema)));
}

function columnsOf(schema: JsonSchema, keys: readonly string[] = []): Column[] {
  if (!schema.properties) return [{ keys, schema }];
  return Object.entries(schema.properties).flatMap(([key, child]) => columnsOf(child, [...keys, key]));
}

/** Entries of a few short values read best as rows. */
export function fitsTable(entry: JsonSchema): boolean {
  const columns = columnsOf(entry);
  return columns.length <= MOST_COLUMNS && columns.every(({ schema }) => isPlain(schema) && !schema.multiline);
}

export function EntryTable({ entries }: { entries: readonly FieldProps[] }): JSX.Element {
  const columns = columnsOf(entries[0].schema);
  return (
    <table class={`entries ${columns.length === 1 ? 'narrow' : ''}`}>
      <thead hidden={columns.length === 1}>
        <tr>
          <td />
          {columns.map(({ keys, schema }) => (
            <th
              key={keys.join()}
              class={`caption ${keys[0] === 'description' ? 'long' : ''}`}
              title={schema.description}
            >
              {labelOf(keys)}
            </th>
          ))}
        </tr>
      </thead>
      {entries.map(({ form, path }) => (
        <tbody key={path.at(-1)}>
          <tr>
            <th scope="row">{nameOf(path[path.length - 1])}</th>
            {columns.map(({ keys, schema }) => (
              <td key={keys.join()}>
                <Input form={form} schema={schema} path={[...path, ...keys]} />
              </td>
            ))}
            <td class="remove">
              <Button
                look="quiet"
                icon={Trash}
                label={`Remove ${labelOf(path)}`}
                onPress={() => form.set(path, undefined)}
              />
            </td>
          </tr>
          <tr hidden={form.faultsUnder(path).length === 0}>
            <td />
            <td colSpan={columns.length}>
              <Faults faults={form.faultsUnder(path)} />
            </td>
          </tr>
        </tbody>
      ))}
    </table>
  );
}

function emptyEntry({ type, minimum, enum: values }: JsonSchema): FormValue {
  return type === 'object' ? {} : (values?.[0] ?? minimum ?? '');
}

export function AddEntry(props: FieldProps): JSX.Element {
  const { form, schema, path } = props;
  const [wanted, setWanted] = useState('');
  const taken = Object.keys(form.get(path) ?? {});
  const { enum: names, pattern = '', expected } = schema.propertyNames ?? {};
  const free = names?.filter((name) => !taken.includes(name));
  const typed = new RegExp(pattern).test(wanted) ? wanted.toUpperCase().replace(/(?<=^\D)0+(?=\d)/, '') : undefined;
  const key = schema.items ? taken.length : free ? (free.includes(wanted) ? wanted : free[0]) : typed;
  const add = (): void => {
    if (key !== undefined) form.set([...path, key], emptyEntry(entrySchema(schema)));
    setWanted('');
  };
  const label = `New entry of ${labelOf(path)}`;
  return (
    <div class="add-entry row">
      {free && (
        <Select
          label={label}
          value={key}
          options={free.map((name) => [name, name])}
          onChange={(name) => setWanted(String(name))}
        />
      )}
      {!free && !schema.items && (
        <input
          class="text-input"
          aria-label={label}
          placeholder={expected}
          value={wanted}
          onInput={({ currentTarget }) => setWanted(currentTarget.value)}
        />
      )}
      <Button
        icon={Plus}
        label={`Add to ${labelOf(path)}`}
        disabled={key === undefined || taken.includes(String(key))}
        onPress={add}
      >
        Add
      </Button>
    </div>
  );
}
