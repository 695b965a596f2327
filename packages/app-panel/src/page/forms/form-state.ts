import type { FileDiagnostic, JsonSchema, KeyPath } from '@burin/config-files';
import { signal } from '@preact/signals';
import type { FormEdit } from '../../protocol/requests.js';

export type FormValue = FormEdit['value'];

export function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return prefix.length <= path.length && prefix.every((key, at) => String(key) === String(path[at]));
}

function valueAt(root: unknown, path: KeyPath): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], root);
}

function withValue(root: unknown, [key, ...rest]: KeyPath, value: unknown): unknown {
  const child = rest.length === 0 ? value : withValue(valueAt(root, [key]), rest, value);
  if (Array.isArray(root)) {
    return child === undefined ? root.toSpliced(Number(key), 1) : root.toSpliced(Number(key), 1, child);
  }
  const entries = Object.entries({ ...(root as object), [key]: child });
  return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined));
}

/** A file's values under the edits that a form has made. The edits are sent as they are, so that comments survive. */
export class FormState {
  readonly edits = signal<readonly FormEdit[]>([]);
  readonly diagnostics = signal<readonly FileDiagnostic[]>([]);
  /** Rises when the fields must forget what was typed into them. */
  readonly generation = signal(0);
  private cache: { base: unknown; edits: readonly FormEdit[]; value: unknown } | undefined;

  constructor(private readonly base: () => unknown) {}

  get value(): unknown {
    const [base, edits] = [this.base(), this.edits.value];
    if (!this.cache || this.cache.base !== base || this.cache.edits !== edits) {
      this.cache = { base, edits, value: edits.reduce((root, { path, value }) => withValue(root, path, value), base) };
    }
    return this.cache.value;
  }

  get(path: KeyPath): unknown {
    return valueAt(this.value, path);
  }

  /** `undefined` removes the key, which brings back its default. */
  set(path: KeyPath, value: FormValue): void {
    const edits = this.edits.peek();
    const last = edits.at(-1);
    const removesItem = value === undefined && typeof path.at(-1) === 'number';
    const replacesLast =
      last?.path.length === path.length && startsWith(last.path, path) && typeof path.at(-1) === 'string';
    this.edits.value = [...(replacesLast ? edits.slice(0, -1) : edits), { path: [...path], value }];
    // The items after a removed one move up, and with them whatever was said of them.
    const stale = removesItem ? path.slice(0, -1) : path;
    this.diagnostics.value = this.diagnostics.peek().filter((fault) => !startsWith(fault.path ?? [], stale));
    if (removesItem) this.generation.value++;
  }

  reset(diagnostics: readonly FileDiagnostic[] = []): void {
    this.edits.value = [];
    this.diagnostics.value = diagnostics;
    this.generation.value++;
  }

  faultsUnder(path: KeyPath): FileDiagnostic[] {
    return this.diagnostics.value.filter((fault) => startsWith(fault.path ?? [], path));
  }

  faultsAt(path: KeyPath): FileDiagnostic[] {
    return this.faultsUnder(path).filter((fault) => (fault.path?.length ?? 0) === path.length);
  }
}

/** One key of a form. */
export interface FieldProps {
  readonly form: FormState;
  readonly schema: JsonSchema;
  readonly path: KeyPath;
}

export function childOf({ form, path }: FieldProps, key: string | number, schema: JsonSchema): FieldProps {
  return { form, schema, path: [...path, key] };
}
