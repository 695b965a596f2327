import type { ControllerStatus } from '@burin/controller';
import { computed, effect, type ReadonlySignal, useComputed } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { Jogger } from '../controls/jogger.js';
import { Draft } from '../editor/draft.js';
import { askPassword } from '../forms/password.js';
import { Dialogs } from './dialogs.js';
import { Layout } from './layout.js';
import type { Link, Views } from './link.js';
import { LoadedProgram } from './loaded-program.js';
import { Measure } from './measure.js';
import { Operator } from './operator.js';
import { Toasts } from './toasts.js';

/** All that the parts of the page share. */
export interface App extends Views {
  readonly link: Link;
  readonly dialogs: Dialogs;
  readonly toasts: Toasts;
  readonly operator: Operator;
  readonly measure: ReadonlySignal<Measure>;
  readonly layout: Layout;
  readonly program: LoadedProgram;
  readonly jogger: Jogger;
  readonly draft: Draft;
}

export function createApp(link: Link, views: Views): App {
  const dialogs = new Dialogs();
  const toasts = new Toasts();
  const operator = new Operator(link, views, toasts, () => askPassword(dialogs));
  const units = computed(() => views.status.value.units);
  const fourthAxis = computed(() => views.status.value.fourthAxis);
  const measure = computed(() => new Measure(units.value, fourthAxis.value));
  showNotices(views, toasts);
  return {
    ...views,
    link,
    dialogs,
    toasts,
    operator,
    measure,
    layout: new Layout(views),
    program: new LoadedProgram(views, link.live),
    jogger: new Jogger(link, operator, views, measure),
    draft: new Draft(),
  };
}

function showNotices({ status }: Views, toasts: Toasts): void {
  let last = status.peek().notices.at(-1)?.id ?? -1;
  effect(() => {
    const { notices, alarm, failure, pause } = status.value;
    const inBanners = [alarm?.message, failure?.error, pause?.message];
    // Another board counts its notices afresh.
    if ((notices.at(-1)?.id ?? -1) < last) last = -1;
    for (const { id, severity, text } of notices) {
      if (id > last && !inBanners.includes(text)) toasts.show(severity, text);
    }
    last = notices.at(-1)?.id ?? -1;
  });
}

export const AppContext = createContext<App | undefined>(undefined);

export function useApp(): App {
  const app = useContext(AppContext);
  if (!app) throw new Error('A part of the page was rendered outside the app.');
  return app;
}

/** A plain value from the status. The component is rendered again only when that value changes. */
export function useStatus<Value>(select: (status: ControllerStatus) => Value): Value {
  const { status } = useApp();
  return useComputed(() => select(status.value)).value;
}
