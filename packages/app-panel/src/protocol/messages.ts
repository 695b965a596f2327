import type { FileDiagnostic, ProtectedFeature, Setup, Tooling } from '@burin/config-files';
import type { ControllerStatus } from '@burin/controller';
import type { ProgramOptions } from '@burin/planner';
import type { DocumentKind } from './requests.js';

/** The largest program or drawing that a browser may send. */
export const MAX_UPLOAD_BYTES = 128 * 1024 * 1024;

/** Names the sender of an HTTP request by the key that its socket was given. */
export const CLIENT_HEADER = 'x-burin-client';

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly bytes: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

export interface Listing {
  readonly entries: readonly FolderEntry[];
  /** The folder holds more than is listed. */
  readonly truncated: boolean;
}

export type Answer =
  | { readonly ok: true; readonly listing?: Listing; readonly diagnostics?: readonly FileDiagnostic[] }
  | {
      readonly ok: false;
      readonly code: string;
      readonly error: string;
      readonly diagnostics?: readonly FileDiagnostic[];
    };

export interface DocumentView {
  /** Missing until it has been saved. */
  readonly name?: string | undefined;
  readonly unsaved: boolean;
  readonly readOnly: boolean;
}

export interface FilesView {
  /** Without the password's hash. */
  readonly setup: Setup;
  readonly tooling: Tooling;
  readonly documents: Readonly<Record<DocumentKind, DocumentView>>;
  /** Paths within the jobs folder, the newest first. */
  readonly recent: readonly string[];
  /** The serial port that going online opens. */
  readonly port?: string | undefined;
}

export interface AccessView {
  readonly control: 'mine' | 'other' | 'free';
  readonly hasPassword: boolean;
  readonly unlocked: boolean;
  /** What this browser cannot use until it gives the password. */
  readonly locked: readonly ProtectedFeature[];
}

export interface ProgramView {
  /** New with each load, and never used again, even by another server. */
  readonly id: string;
  /** What diagnostics and includes call the file. */
  readonly name: string;
  /** Within the jobs folder, where it lies there. */
  readonly path?: string | undefined;
  /** It came from the editor, and is not what the file holds. */
  readonly draft: boolean;
}

export interface PreviewView {
  readonly options: ProgramOptions;
  readonly program?: ProgramView | undefined;
  /** The jobs folder with a separator at its end; a path within it follows, to name a file that is being edited. */
  readonly jobsFolder: string;
  readonly includeFolders: readonly string[];
}

/** What the server tells a browser whenever it changes. */
export interface Topics {
  readonly files: FilesView;
  readonly access: AccessView;
  readonly preview: PreviewView;
  /** The check of the loaded program. It stands apart from the status, which would repeat it many times a second. */
  readonly diagnostics: NonNullable<ControllerStatus['loaded']>['diagnostics'];
}

export type ServerMessage =
  | { readonly kind: 'hello'; readonly key: string }
  /** Comes at a steady beat, changed or not. `time` is the server's, in milliseconds. */
  | { readonly kind: 'status'; readonly time: number; readonly status: ControllerStatus }
  | { readonly kind: 'topics'; readonly topics: Partial<Topics> }
  | { readonly kind: 'answer'; readonly id: number; readonly answer: Answer };
