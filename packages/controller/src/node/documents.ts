import type { FileDiagnostic, Setup, TomlEdit, Tooling } from '@burin/config-files';
import type { DocumentKind } from '../manual/tables.js';
import type { MachineFiles } from '../setup/index.js';
import { Document, type DocumentSource, SETUP, TOOLING } from './document.js';
import type { MachinePaths } from './keeper.js';

/** A machine's setup and tooling. Every change gives a new pair, or throws a `DocumentError`. */
export class Documents {
  private constructor(
    readonly setup: Document<Setup>,
    readonly tooling: Document<Tooling>,
  ) {}

  /** The built-in mill and no tools stand in for the paths that are missing. */
  static open(paths: Partial<MachinePaths>): Documents {
    const setup = Document.open(SETUP, paths.setup === undefined ? { text: '' } : { path: paths.setup });
    const noTools = { text: `version = 1\nunits = "${setup.value.units}"\n` };
    return new Documents(
      setup,
      Document.open(TOOLING, paths.tooling === undefined ? noTools : { path: paths.tooling }),
    );
  }

  get files(): MachineFiles {
    return { setup: this.setup.value, tooling: this.tooling.value };
  }

  get paths(): MachinePaths {
    return { setup: this.setup.path, tooling: this.tooling.path };
  }

  get diagnostics(): FileDiagnostic[] {
    return [...this.setup.diagnostics, ...this.tooling.diagnostics];
  }

  edited(which: DocumentKind, edits: readonly TomlEdit[]): Documents {
    const { setup, tooling } = this;
    return which === 'setup'
      ? new Documents(setup.edited(edits), tooling)
      : new Documents(setup, tooling.edited(edits));
  }

  with(which: DocumentKind, source: DocumentSource): Documents {
    if (which === 'setup') return new Documents(Document.open(SETUP, source), this.tooling);
    return new Documents(this.setup, Document.open(TOOLING, source));
  }
}
