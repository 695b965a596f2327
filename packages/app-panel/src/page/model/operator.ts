import type { OperatorCommand } from '@burin/controller';
import { computed, effect, type ReadonlySignal } from '@preact/signals';
import type { Answer } from '../../protocol/messages.js';
import type { PanelRequest } from '../../protocol/requests.js';
import type { Link, Views } from './link.js';
import type { Toasts } from './toasts.js';

const HAD_CONTROL = 'burin-had-control';

/** Asks things of the machine on the operator's behalf, and shows why where they are refused. */
export class Operator {
  /** This page is in control, and knows the present state. */
  readonly inControl: ReadonlySignal<boolean>;
  /** In control, with nothing under way but at most a jog. */
  readonly atLeisure: ReadonlySignal<boolean>;

  constructor(
    private readonly link: Link,
    { access, status }: Views,
    private readonly toasts: Toasts,
    private readonly askPassword: () => Promise<boolean>,
  ) {
    this.inControl = computed(() => link.live.value && access.value.control === 'mine');
    this.atLeisure = computed(() => {
      const { state, activity } = status.value;
      return this.inControl.value && (state !== 'running' || activity === 'jog');
    });
    // A page that comes back may find its own earlier socket in control for a moment.
    effect(() => {
      const { control } = access.value;
      if (control === 'mine') sessionStorage.setItem(HAD_CONTROL, 'true');
      else if (control === 'free' && sessionStorage.getItem(HAD_CONTROL)) void link.ask({ kind: 'take-control' });
    });
  }

  command(command: OperatorCommand): Promise<boolean> {
    return this.request({ kind: 'command', command });
  }

  async request(request: PanelRequest): Promise<boolean> {
    return this.report(await this.withPassword(() => this.link.ask(request)));
  }

  /** Tries once more after the password has been given, where it was wanted. */
  async withPassword(attempt: () => Promise<Answer>): Promise<Answer> {
    const answer = await attempt();
    const wantsPassword = !answer.ok && answer.code === 'locked';
    return wantsPassword && (await this.askPassword()) ? attempt() : answer;
  }

  report(answer: Answer): boolean {
    if (!answer.ok) this.toasts.show('error', answer.error);
    return answer.ok;
  }
}
