import type { Jobs } from './jobs.js';

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export type WorkerMessage =
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'failed'; readonly message: string };

/** Does long work in a worker of its own, so that the page stays quick and the work can be ended at any point. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  abort: AbortSignal,
  onProgress?: (fraction: number) => void,
): Promise<JobResult<Name>> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return new Promise<JobResult<Name>>((resolve, reject) => {
    abort.addEventListener('abort', () => reject(abort.reason));
    worker.onerror = () => reject(new Error('The browser could not start a worker. Reload the page.'));
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (data.kind === 'progress') onProgress?.(data.fraction);
      else if (data.kind === 'done') resolve(data.result as JobResult<Name>);
      else reject(new Error(data.message));
    };
    worker.postMessage({ name, input });
  }).finally(() => worker.terminate());
}
