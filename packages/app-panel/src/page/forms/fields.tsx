import './fields.css';
import { Plus, Trash } from 'lucide';
import type { JSX } from 'preact';
import { Button } from '../ui/button.js';
import { AddEntry, EntryTable, entriesOf, fitsTable } from './entries.js';
import { childOf, type FieldProps } from './form-state.js';
import { Faults, Input, isPlain } from './inputs.js';
import { labelOf, nameOf } from './names.js';

/** Keys that the server does not let a browser change, and one that nobody should. */
const HIDDEN = ['version', 'security.password_hash', 'gcode.include_folders'];

export function isShown(path: FieldProps['path']): boolean {
  return !HIDDEN.includes(path.join('.'));
}

/** The keys of a table, or the entries of a list, as the schema describes them. */
export function Fields(props: FieldProps): JSX.Element {
  const { form, schema, path } = props;
  const keys = Object.entries(schema.properties ?? {}).map(([key, child]) => childOf(props, key, child));
  return (
    <>
      <Faults faults={form.faultsAt(path)} />
      {schema.properties ? (
        keys.map((key) => isShown(key.path) && <Field key={key.path.at(-1)} {...key} />)
      ) : (
        <Entries {...props} />
      )}
    </>
  );
}

export function Field(props: FieldProps): JSX.Element {
  const { form, schema, path } = props;
  if (!isPlain(schema)) return <Group {...props} />;
  return (
    <div class={`field ${schema.multiline || schema.items?.enum ? 'wide' : ''}`}>
      <div>
        <b>{nameOf(path[path.length - 1])}</b>
        <p class="dim">{schema.description}</p>
      </div>
      <Input {...props} />
      <Faults faults={form.faultsUnder(path)} />
    </div>
  );
}

function Entries(props: FieldProps): JSX.Element {
  const entries = entriesOf(props);
  return (
    <>
      {entries.length > 0 && fitsTable(entries[0].schema) ? (
        <EntryTable entries={entries} />
      ) : (
        entries.map((entry) => <Group key={entry.path.at(-1)} {...entry} />)
      )}
      <AddEntry {...props} />
    </>
  );
}

/** A table within a table. One without a default, such as an axis, can be added and removed. */
function Group(props: FieldProps): JSX.Element {
  const { form, schema, path } = props;
  const optional = schema.default === undefined;
  const absent = optional && form.get(path) === undefined;
  const name = nameOf(path[path.length - 1]);
  const about = (form.get([...path, 'description']) as string | undefined) || schema.description;
  if (absent) {
    return (
      <div class="add-entry">
        <Button icon={Plus} onPress={() => form.set(path, {})}>
          Add {name}
        </Button>
      </div>
    );
  }
  return (
    <details class="group" open={!optional || form.faultsUnder(path).length > 0 || undefined}>
      <summary>
        <b>{name}</b>
        <span class="dim">{about}</span>
      </summary>
      <Fields {...props} />
      {optional && (
        <div class="add-entry">
          <Button icon={Trash} label={`Remove ${labelOf(path)}`} onPress={() => form.set(path, undefined)}>
            Remove {name}
          </Button>
        </div>
      )}
    </details>
  );
}
