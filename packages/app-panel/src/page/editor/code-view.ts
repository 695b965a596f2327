import '../listing/tokens.css';
import type { Diagnostic } from '@burin/gcode-parser';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { Tag } from '@lezer/highlight';
import { type TokenKind, tokenAt } from '../listing/tokens.js';

const COLOURED: readonly TokenKind[] = ['comment', 'string', 'variable', 'keyword', 'g', 'm', 'rate', 'label'];

/** The listing's colours, by the listing's rules. */
function colouring(): Extension {
  const tags = COLOURED.map((kind) => [`gcode-${kind}`, Tag.define(), `token-${kind}`] as const);
  const language = StreamLanguage.define({
    token(stream) {
      const { kind, end } = tokenAt(stream.string, stream.pos);
      stream.pos = end;
      return kind === 'plain' ? null : `gcode-${kind}`;
    },
    tokenTable: Object.fromEntries(tags.map(([name, tag]) => [name, tag])),
  });
  return [language, syntaxHighlighting(HighlightStyle.define(tags.map(([, tag, name]) => ({ tag, class: name }))))];
}

const THEME = {
  '&': { height: '100%', backgroundColor: 'var(--well)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  '.cm-gutters': { backgroundColor: 'var(--well)', color: 'var(--faint)', border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { backgroundColor: 'rgb(255 255 255 / 0.06)' },
  '.cm-selectionBackground': { backgroundColor: 'var(--chosen) !important' },
  '.cm-panels, .cm-tooltip': { backgroundColor: 'var(--raised)' },
  '.cm-textfield, .cm-button, .cm-panel.cm-search label': { fontSize: '0.9rem' },
};

/** The text editor itself. */
export class CodeView {
  private readonly view: EditorView;
  /** A file keeps the kind of line end that it came with. */
  private readonly lineEnd: string;

  constructor(parent: HTMLElement, text: string, onChange: () => void) {
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    const extensions = [
      [lineNumbers(), lintGutter(), highlightActiveLine(), highlightActiveLineGutter(), drawSelection()],
      [history(), search({ top: true }), colouring(), EditorView.theme(THEME, { dark: true })],
      keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': 'Program text' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  get text(): string {
    return this.view.state.doc.sliceString(0, undefined, this.lineEnd);
  }

  goTo(line: number): void {
    const { from } = this.lineAt(line);
    this.view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
    this.view.focus();
  }

  underline(diagnostics: readonly Diagnostic[]): void {
    const marks = diagnostics.map(({ line, column, length, severity, message, remedy }) => {
      const place = this.lineAt(line);
      const from = Math.min(place.from + column - 1, place.to);
      return {
        from,
        to: Math.min(from + (length ?? Infinity), place.to),
        severity,
        message: `${message} ${remedy ?? ''}`,
      };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  destroy(): void {
    this.view.destroy();
  }

  private lineAt(line: number): { from: number; to: number } {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(line, doc.lines)));
  }
}
