import './document-dialog.css';
import { type JsonSchema, type Setup, setupJsonSchema, type Tooling, toolingJsonSchema } from '@burin/config-files';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { DocumentKind } from '../../protocol/requests.js';
import { type App, useApp } from '../model/app.js';
import { countOf } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { DocumentForm } from './document-form.js';
import { newDocument, openDocument, saveDocument, saveDocumentAs } from './documents.js';
import { Field, Fields, isShown } from './fields.js';
import { Faults, isPlain } from './inputs.js';
import { nameOf } from './names.js';

export function showDocument({ dialogs }: App, document: DocumentKind, section?: string): Promise<unknown> {
  return dialogs.open((close) => <DocumentDialog document={document} firstSection={section} close={close} />);
}

function useSchema(form: DocumentForm): JsonSchema {
  const value = form.value as Setup;
  const variant = [value.units, value.machine?.type, value.axes?.a?.type];
  return useMemo(
    () => (form.document === 'setup' ? setupJsonSchema(value) : toolingJsonSchema(form.value as Tooling)),
    variant,
  );
}

function DocumentDialog(props: {
  document: DocumentKind;
  firstSection: string | undefined;
  close: () => void;
}): JSX.Element {
  const { document, firstSection, close } = props;
  const app = useApp();
  const form = useMemo(() => new DocumentForm(app, document), [app, document]);
  const keys = Object.entries(useSchema(form).properties ?? {}).filter(([key]) => isShown([key]));
  const sections = keys.filter(([, schema]) => !isPlain(schema));
  const [shown, setShown] = useState(firstSection ?? sections[0][0]);
  const [, schema] = sections.find(([key]) => key === shown) ?? sections[0];
  useEffect(() => {
    const key = form.diagnostics.value.find(({ severity }) => severity === 'error')?.path?.[0];
    if (key !== undefined && form.faultsUnder([shown]).length === 0) {
      setShown(sections.find(([name]) => name === key)?.[0] ?? sections[0][0]);
    }
  }, [form.diagnostics.value]);
  const title = `${nameOf(document)} · ${app.files.value.documents[document].name ?? 'no file yet'}`;
  const leave = async (): Promise<unknown> => (await form.mayDiscard(false)) && close();
  return (
    <Dialog title={title} size="full" onClose={leave} actions={<Actions form={form} />}>
      <div class="document">
        <nav aria-label="Sections">
          {sections.map(([key]) => (
            <button
              key={key}
              type="button"
              aria-current={key === shown}
              data-fault={form.faultsUnder([key])[0]?.severity}
              onClick={() => setShown(key)}
            >
              {nameOf(key)}
            </button>
          ))}
        </nav>
        <fieldset key={shown} disabled={!app.operator.inControl.value}>
          <h3>{nameOf(shown)}</h3>
          <p class="dim">{schema.description}</p>
          <Faults faults={form.faultsAt([])} />
          {shown === sections[0][0] &&
            keys.map(([key, child]) => isPlain(child) && <Field key={key} form={form} schema={child} path={[key]} />)}
          <Fields form={form} schema={schema} path={[shown]} />
        </fieldset>
      </div>
    </Dialog>
  );
}

function Actions({ form }: { form: DocumentForm }): JSX.Element {
  const app = useApp();
  const { name, unsaved, readOnly } = app.files.value.documents[form.document];
  const errors = form.diagnostics.value.filter(({ severity }) => severity === 'error').length;
  const state = form.hasEdits
    ? 'Not applied yet'
    : unsaved
      ? 'Applied, but not saved'
      : readOnly
        ? 'The file is read-only'
        : '';
  const applyAnd = async (save: typeof saveDocument): Promise<unknown> =>
    (await form.apply()) && save(app, form.document);
  return (
    <fieldset class="document-actions row" disabled={!app.operator.inControl.value}>
      <Button onPress={() => form.replace(newDocument)}>New…</Button>
      <Button onPress={() => form.replace(openDocument)}>Open…</Button>
      <Button onPress={() => applyAnd(saveDocumentAs)}>Save as…</Button>
      <output class={`grow ${errors > 0 ? 'fault' : 'dim'}`}>
        {errors > 0 ? `${countOf(errors, 'error')}: nothing was changed` : state}
      </output>
      <Button disabled={!form.hasEdits} onPress={() => form.apply()}>
        Apply
      </Button>
      <Button
        look="primary"
        disabled={readOnly || !(form.hasEdits || unsaved || name === undefined)}
        onPress={() => applyAnd(saveDocument)}
      >
        Save
      </Button>
    </fieldset>
  );
}
