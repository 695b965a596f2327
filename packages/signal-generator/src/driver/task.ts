/** Work that waits on the board. It yields whenever it must wait, and is run again at the next update. */
export type Task<Result = void> = Generator<void, Result, void>;

export function* until(condition: () => boolean): Task {
  while (!condition()) yield;
}

/** Runs `task`, but drops it and gives undefined as soon as `condition` holds. */
export function* unless<Result>(condition: () => boolean, task: Task<Result>): Task<Result | undefined> {
  while (!condition()) {
    const step = task.next();
    if (step.done) return step.value;
    yield;
  }
  return undefined;
}

/** Holds one task at a time. A task may replace itself, and should then return. */
export class TaskSlot {
  private task: Task | undefined;

  get busy(): boolean {
    return this.task !== undefined;
  }

  start(task: Task): void {
    this.task = task;
  }

  cancel(): void {
    this.task = undefined;
  }

  run(): void {
    for (let task = this.task; task; task = this.task) {
      const { done } = task.next();
      if (task !== this.task) continue;
      if (done) this.task = undefined;
      return;
    }
  }
}
