import { useEffect, useState } from 'preact/hooks';

/** The way to dismiss a message, while there is one to show. Another message, or the same one anew, shows again. */
export function useDismissal(message: string | undefined): (() => void) | undefined {
  const [dismissed, setDismissed] = useState<string | undefined>(undefined);
  useEffect(() => setDismissed(undefined), [message]);
  return message === undefined || message === dismissed ? undefined : () => setDismissed(message);
}
