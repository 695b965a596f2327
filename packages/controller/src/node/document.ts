import { resolve } from 'node:path';
import {
  editToml,
  type FileDiagnostic,
  type Parsed,
  parseSetup,
  parseTooling,
  type Setup,
  type TomlEdit,
  type Tooling,
} from '@burin/config-files';
import { isReadOnly, type ParsedFile, readSetupFile, readToolingFile, saveFile } from '@burin/config-files/node';

/** A setup or tooling file as a session holds it. */
export interface DocumentState {
  /** Missing until it is saved somewhere. */
  readonly path: string | undefined;
  readonly text: string;
  readonly unsaved: boolean;
  readonly readOnly: boolean;
}

/** A file on disk, or text that has no file yet. */
export type DocumentSource = { readonly path: string } | { readonly text: string };

/** A setup or tooling that cannot be used. */
export class DocumentError extends Error {
  override readonly name = 'DocumentError';

  constructor(readonly diagnostics: readonly FileDiagnostic[]) {
    const first = diagnostics.find(({ severity }) => severity === 'error');
    super(first && `${first.file}:${first.line}: ${[first.message, first.remedy].filter(Boolean).join(' ')}`);
  }
}

interface Format<Value> {
  parse(text: string, file?: string): Parsed<Value>;
  read(path: string): ParsedFile<Value>;
}

export const SETUP: Format<Setup> = { parse: parseSetup, read: readSetupFile };
export const TOOLING: Format<Tooling> = { parse: parseTooling, read: readToolingFile };

/** The text of a file and what it means. It is always valid, and every change gives a new one. */
export class Document<Value> {
  readonly value: Value;
  readonly diagnostics: readonly FileDiagnostic[];

  private constructor(
    private readonly format: Format<Value>,
    readonly text: string,
    private stored: { readonly path: string | undefined; readonly text: string },
    { value, diagnostics }: Parsed<Value> = format.parse(text, stored.path),
  ) {
    if (value === undefined) throw new DocumentError(diagnostics);
    this.value = value;
    this.diagnostics = diagnostics;
  }

  /** @throws DocumentError */
  static open<Value>(format: Format<Value>, source: DocumentSource): Document<Value> {
    if ('text' in source) return new Document(format, source.text, { path: undefined, text: source.text });
    const file = format.read(source.path);
    return new Document(format, file.text, { path: resolve(source.path), text: file.text }, file);
  }

  get path(): string | undefined {
    return this.stored.path;
  }

  get state(): DocumentState {
    const { path, text } = this;
    return { path, text, unsaved: text !== this.stored.text, readOnly: path !== undefined && isReadOnly(path) };
  }

  /** @throws DocumentError */
  edited(edits: readonly TomlEdit[]): Document<Value> {
    return new Document(this.format, editToml(this.text, edits), this.stored);
  }

  async saveAs(path: string): Promise<void> {
    await saveFile(path, this.text);
    this.stored = { path: resolve(path), text: this.text };
  }
}
