import { batch, computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import { ProgramText } from '../listing/program-text.js';
import type { Drawing } from '../work/drawing.js';
import { runJob } from '../work/run-job.js';
import { download, messageOf } from './http.js';
import type { Views } from './link.js';

/** The browser's copy of the program that the controller has loaded, and its drawing. */
export class LoadedProgram {
  readonly text = signal<ProgramText | undefined>(undefined);
  readonly drawing = signal<Drawing | undefined>(undefined);
  /** From 0 to 1, while it is being fetched or drawn. */
  readonly progress = signal<number | undefined>(undefined);
  readonly fault = signal<string | undefined>(undefined);
  readonly pickedLine = signal<number | undefined>(undefined);

  constructor(views: Views, live: ReadonlySignal<boolean>) {
    const id = computed(() => views.preview.value.program?.id);
    const attempt = signal(0);
    effect(() => {
      if (live.value && this.fault.peek() !== undefined) attempt.value = attempt.peek() + 1;
    });
    effect(() => {
      void attempt.value;
      const wanted = id.value;
      this.clear();
      return wanted === undefined ? undefined : this.attempt((abort) => this.fetch(wanted, abort));
    });
    effect(() => {
      const text = this.text.value;
      const { options, program, includeFolders } = views.preview.value;
      if (!text || text.id !== program?.id) return undefined;
      return this.attempt(async (abort) => {
        const onProgress = (fraction: number): void => {
          this.progress.value = fraction;
        };
        const job = { source: text.blob, name: program.name, options, includeFolders };
        this.drawing.value = await runJob('draw', job, abort, onProgress);
        this.progress.value = undefined;
      });
    });
  }

  private clear(): void {
    batch(() => {
      for (const part of [this.text, this.drawing, this.progress, this.fault, this.pickedLine]) part.value = undefined;
    });
  }

  private async fetch(id: string, abort: AbortSignal): Promise<void> {
    this.progress.value = 0;
    const blob = await download('/program', { id }, abort);
    this.text.value = await ProgramText.index(blob, id, abort);
  }

  /** Gives the way to call it off. */
  private attempt(work: (abort: AbortSignal) => Promise<void>): () => void {
    const controller = new AbortController();
    work(controller.signal).catch((error) => {
      if (controller.signal.aborted) return;
      this.fault.value = messageOf(error);
      this.progress.value = undefined;
    });
    return () => controller.abort();
  }
}
