import { X } from 'lucide';
import type { JSX } from 'preact';
import { useApp } from '../model/app.js';
import { Button } from '../ui/button.js';
import { Banner } from './banner.js';

export function ToastList(): JSX.Element {
  const { toasts } = useApp();
  return (
    <div class="toasts">
      {toasts.shown.value.map(({ id, severity, text }) => (
        <Banner
          key={id}
          severity={severity}
          title={text}
          actions={<Button look="quiet" icon={X} label="Dismiss" onPress={() => toasts.dismiss(id)} />}
        />
      ))}
    </div>
  );
}
