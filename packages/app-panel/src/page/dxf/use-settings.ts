import { editToml, parseSetup, type Setup } from '@burin/config-files';
import { useEffect, useMemo } from 'preact/hooks';
import { FormState } from '../forms/form-state.js';
import { useApp } from '../model/app.js';

/** The setup's import settings as a form, for this one drawing. `setup` is missing while the form has errors. */
export function useSettings(): { form: FormState; setup: Setup | undefined } {
  const { files } = useApp();
  const form = useMemo(() => new FormState(() => files.value.setup), [files]);
  const { units, dxf_import } = form.value as Setup;
  const parsed = useMemo(() => {
    const edits = Object.entries(dxf_import).map(([key, value]) => ({ path: ['dxf_import', key], value }));
    return parseSetup(editToml(`units = "${units}"\n`, edits));
  }, [units, dxf_import]);
  useEffect(() => {
    form.diagnostics.value = parsed.diagnostics;
  }, [parsed]);
  return { form, setup: parsed.value };
}
