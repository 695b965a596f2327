import { messageOf } from '../model/http.js';
import { jobs } from './jobs.js';
import type { JobName, WorkerMessage } from './run-job.js';

function post(message: WorkerMessage, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

self.onmessage = async ({ data: { name, input } }: MessageEvent<{ name: JobName; input: never }>) => {
  try {
    const result = await jobs[name](input, (fraction) => post({ kind: 'progress', fraction }));
    const buffers = Object.values(result).flatMap((part) => (ArrayBuffer.isView(part) ? [part.buffer] : []));
    post({ kind: 'done', result }, buffers);
  } catch (error) {
    post({ kind: 'failed', message: messageOf(error) });
  }
};
