import './dialog.css';
import { X } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useApp } from '../model/app.js';
import { Button } from './button.js';

interface DialogProps {
  readonly title: string;
  readonly size?: 'medium' | 'full';
  readonly onClose: () => void;
  /** Enter, or a button without an action of its own. */
  readonly onSubmit?: () => unknown;
  readonly actions?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** It is not the browser's modal dialog, which would put Hold and Stop out of reach. */
export function Dialog({ title, size, onClose, onSubmit, actions, children }: DialogProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const before = document.activeElement as HTMLElement | null;
    const field =
      size === 'full' ? null : box.current?.querySelector<HTMLElement>('input:not([type=checkbox], [hidden])');
    (field ?? box.current?.querySelector<HTMLElement>('footer [type=submit]:enabled') ?? box.current)?.focus();
    // What lies beneath stays inert until this render is over.
    return () => queueMicrotask(() => document.activeElement === document.body && before?.focus());
  }, []);
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit?.();
  };
  return (
    <div
      ref={box}
      class={`dialog ${size ?? ''}`}
      role="dialog"
      aria-label={title}
      tabIndex={-1}
      onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && onClose()}
    >
      <form onSubmit={submit}>
        <header>
          <h2>{title}</h2>
          <Button look="quiet" icon={X} label="Close" onPress={() => onClose()} />
        </header>
        <div class="dialog-body">{children}</div>
        {actions && <footer>{actions}</footer>}
      </form>
    </div>
  );
}

export function DialogStack(): JSX.Element {
  const stack = useApp().dialogs.stack.value;
  return (
    <>
      {stack.map(({ id, content }, index) => (
        <div key={id} class="backdrop" inert={index < stack.length - 1}>
          {content}
        </div>
      ))}
    </>
  );
}
