import './editor.css';
import { RefreshCw, X } from 'lucide';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { DiagnosticList } from '../ui/diagnostic-list.js';
import { CodeView } from './code-view.js';
import type { DraftDocument } from './draft.js';
import { Editing } from './editing.js';
import { useCheck } from './use-check.js';

export function Editor({ document }: { document: DraftDocument }): JSX.Element {
  const app = useApp();
  const editing = useMemo(() => new Editing(app, document), [app, document]);
  const holder = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<CodeView | undefined>(undefined);
  useLayoutEffect(() => {
    if (!holder.current) return undefined;
    const created = new CodeView(holder.current, document.text, () => editing.changed());
    created.goTo(document.line ?? 1);
    setView(created);
    return () => created.destroy();
  }, [editing]);
  const file = app.preview.value.jobsFolder + editing.name;
  const diagnostics = useCheck(view, file, editing.version.value);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!view || !(event.ctrlKey || event.metaKey) || !['Enter', 's', 'S'].includes(event.key)) return;
    event.preventDefault();
    void (event.key === 'Enter' ? editing.apply(view.text) : editing.save(view.text, event.shiftKey));
  };
  return (
    <section class="editor card" aria-label="Editor" onKeyDown={onKeyDown}>
      {view && <Toolbar editing={editing} view={view} />}
      <div ref={holder} class="code" />
      {diagnostics?.length === 0 && <p class="all-clear dim">No faults found</p>}
      <DiagnosticList diagnostics={diagnostics ?? []} file={file} onPick={(line) => view?.goTo(line)} />
    </section>
  );
}

function Toolbar({ editing, view }: { editing: Editing; view: CodeView }): JSX.Element {
  const { draft, operator } = useApp();
  return (
    <header class="row">
      <h2 class="grow clipped">
        {editing.name} {draft.unsaved.value && <span class="dim">· changed</span>}
      </h2>
      <fieldset class="row" disabled={!operator.inControl.value}>
        <Button
          look="primary"
          icon={RefreshCw}
          disabled={!draft.unapplied.value}
          onPress={() => editing.apply(view.text)}
        >
          Update toolpath
        </Button>
        <Button onPress={() => editing.save(view.text, false)}>Save</Button>
        <Button onPress={() => editing.save(view.text, true)}>Save as…</Button>
      </fieldset>
      <Button look="quiet" icon={X} label="Close the editor" onPress={() => editing.close()} />
    </header>
  );
}
