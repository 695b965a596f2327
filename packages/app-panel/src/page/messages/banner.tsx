import './messages.css';
import { Info, OctagonAlert, TriangleAlert } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../ui/icon.js';

const SEVERITY_ICONS = { info: Info, warning: TriangleAlert, error: OctagonAlert } as const;

interface BannerProps {
  readonly severity: keyof typeof SEVERITY_ICONS;
  readonly title: string;
  readonly actions?: ComponentChildren;
  readonly children?: ComponentChildren;
}

/** Something that holds until the machine or the operator changes it. */
export function Banner({ severity, title, actions, children }: BannerProps): JSX.Element {
  return (
    <div class={`banner ${severity}`} role="alert">
      <Icon of={SEVERITY_ICONS[severity]} />
      <div class="words">
        <b>{title}</b> {children}
      </div>
      {actions && <div class="row">{actions}</div>}
    </div>
  );
}
