import './button.css';
import type { IconNode } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon.js';

interface ButtonProps {
  readonly onPress?: () => unknown;
  readonly icon?: IconNode;
  /** The name, where the content is not enough. */
  readonly label?: string;
  readonly look?: 'primary' | 'quiet' | 'danger' | 'go';
  readonly class?: string;
  readonly disabled?: boolean;
  readonly children?: ComponentChildren;
}

/** Without `onPress` it submits its form. */
export function Button({ onPress, icon, label, look, disabled, children, ...rest }: ButtonProps): JSX.Element {
  return (
    <button
      type={onPress ? 'button' : 'submit'}
      class={`button ${look ?? ''} ${children ? '' : 'square'} ${rest.class ?? ''}`}
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={onPress && (() => onPress())}
    >
      {icon && <Icon of={icon} />}
      {children}
    </button>
  );
}
