import type { Diagnostic } from '@burin/gcode-parser';
import { useEffect, useState } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { messageOf } from '../model/http.js';
import { runJob } from '../work/run-job.js';
import type { CodeView } from './code-view.js';

const TYPING_PAUSE_MILLISECONDS = 350;

/** Checks the text as the controller would, whenever typing pauses. `version` counts the changes. */
export function useCheck(view: CodeView | undefined, name: string, version: number): readonly Diagnostic[] | undefined {
  const { preview, toasts } = useApp();
  const { options, includeFolders } = preview.value;
  const [diagnostics, setDiagnostics] = useState<readonly Diagnostic[] | undefined>(undefined);
  useEffect(() => {
    if (!view) return undefined;
    const abort = new AbortController();
    const timer = setTimeout(async () => {
      try {
        const found = await runJob(
          'check',
          { source: new Blob([view.text]), name, options, includeFolders },
          abort.signal,
        );
        view.underline(found.filter(({ file }) => file === name));
        setDiagnostics(found);
      } catch (error) {
        if (!abort.signal.aborted) toasts.show('warning', `The text could not be checked. ${messageOf(error)}`);
      }
    }, TYPING_PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [view, name, version, options]);
  return diagnostics;
}
