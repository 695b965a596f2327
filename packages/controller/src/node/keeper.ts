import type { MachineMemory } from '@burin/config-files';
import type { Controller } from '../controller.js';
import type { UserStore } from './user-store.js';

/** After a power cut, the line that is remembered lies at most this far behind the tool. */
const PERIOD_MILLISECONDS = 250;

/** The paths of a machine's files. The setup's names the machine in the user file. */
export interface MachinePaths {
  readonly setup: string | undefined;
  readonly tooling: string | undefined;
}

function keyOf({ setup }: MachinePaths): string {
  return setup ?? 'built-in';
}

export function rememberedFor(store: UserStore, paths: MachinePaths): MachineMemory | undefined {
  return store.file.machines[keyOf(paths)];
}

/** Keeps a real machine's state in the user file. */
export class Keeper {
  private readonly timer = setInterval(() => this.save(), PERIOD_MILLISECONDS).unref();
  private last: string | undefined;
  private reported: string | undefined;

  constructor(
    private readonly store: UserStore,
    private readonly controller: Controller,
    private readonly paths: () => MachinePaths,
  ) {
    this.save();
  }

  save(): void {
    const { store, controller } = this;
    if (store.problem && store.problem !== this.reported) controller.notify('warning', store.problem);
    this.reported = store.problem;
    const { memory } = controller;
    const paths = this.paths();
    const state = JSON.stringify([memory, paths]);
    if (state === this.last) return;
    this.last = state;
    store.change(keyOf(paths), (file) => ({
      ...file,
      last_setup: paths.setup,
      last_tooling: paths.tooling,
      machines: { ...file.machines, [keyOf(paths)]: memory },
    }));
  }

  stop(): void {
    clearInterval(this.timer);
    this.save();
  }
}
